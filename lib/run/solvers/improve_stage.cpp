// The stage of improve-solution: a lighter answer, by local search.
#include "run/solvers/incumbent.hpp"
#include "run/solvers/stages.hpp"

namespace ptolemaic {
namespace {

ImproveOptions improve_options(const ImproveSettings& settings, const StageContext& context,
                               const Budget& budget) {
  return {.budget = budget,
          .work = settings.work.value_or(infinity),
          .patience = settings.patience.value_or(infinity),
          .seed = context.seed,
          .threads = context.threads};
}

}  // namespace

void ImproveSettings::declare(OptionTable& options) {
  options.option(
      "--work N", &work,
      "A reproducible budget, in units of about a millisecond of one core; 0 only makes the answer minimal");
  options.option("--patience X", &patience,
                 "Stop once the search has run X times as long as it took to make its last gain");
}

std::string improve_stage(Artifact& artifact, const ImproveSettings& settings, const StageContext& context) {
  const WorkingGraph& working = artifact.working();
  Solution solution = starting_solution(artifact, context);
  const ExactWeights& weights = working.weights();
  Watch watch(artifact, context, weights.total(solution.deleted), solution.lower_bound);
  const auto is_enough = [&] {
    return context.targets.are_met(weights.total(solution.deleted), solution.lower_bound);
  };
  watch.run(context.budget, [&](const Budget& budget) {
    ImproveOptions options = improve_options(settings, context, budget);
    if (artifact.has("solution") && is_enough()) options.work = 0;
    Answer found =
        improve_solution(working.graph(), in_working_weights(solution, working), options, context.progress);
    const bool seems_optimal = found.lower_bound >= weight_of(working.graph(), found.deleted);
    adopt(solution, std::move(found), bound_source::enumeration, weights);
    // Every piece was small, but its sums were rounded. A short exact search settles the last digits.
    if (seems_optimal && solution.lower_bound < weights.total(solution.deleted))
      solve_exactly(
          working, solution,
          {.budget = budget, .seed = context.seed, .threads = context.threads, .only_small_trees = true},
          context.progress);
    return is_enough();
  });
  return finish_stage(artifact, std::move(solution), "improve-solution", context, watch);
}

StageWork set_up_improve(OptionTable& options) {
  const auto settings = declared<ImproveSettings>(options);
  return {.run = [=](Artifact& artifact,
                     const StageContext& context) { return improve_stage(artifact, *settings, context); },
          .default_seconds = [=] { return settings->default_seconds(); }};
}

}  // namespace ptolemaic
