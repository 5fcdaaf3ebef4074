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

/// Begins what needs only the graph, while the rest of the artifact is still on its way.
void begin_improving(HeadStart<Pieces>& early, const SharedGraph& graph, const ImproveSettings& settings,
                     const StageContext& context) {
  if (settings.work == 0) return;
  const auto work = [graph, options = improve_options(settings, context, {})](const Budget& budget) mutable {
    options.budget = budget;
    return first_pieces(WorkingGraph(graph).graph(), options);
  };
  early.begin(work, context.budget.deadline());
}

}  // namespace

void ImproveSettings::declare(OptionTable& options) {
  options.option(
      "--work N", &work,
      "A reproducible budget, in units of about a millisecond of one core; 0 only makes the answer minimal");
  options.option("--patience X", &patience,
                 "Stop once the search has run X times as long as it took to make its last gain");
}

std::string improve_stage(Artifact& artifact, const ImproveSettings& settings, const StageContext& context,
                          HeadStart<Pieces>* early) {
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
    Answer found = improve_solution(working.graph(), in_working_weights(solution, working), options,
                                    context.progress, early);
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
  const auto early = std::make_shared<HeadStart<Pieces>>();
  return {
      .run =
          [=](Artifact& artifact, const StageContext& context) {
            return improve_stage(artifact, *settings, context, early.get());
          },
      .begin_early = [=](const SharedGraph& graph,
                         const StageContext& context) { begin_improving(*early, graph, *settings, context); },
      .default_seconds = [=] { return settings->default_seconds(); }};
}

}  // namespace ptolemaic
