#include "run/solvers/incumbent.hpp"

#include "core/support/text.hpp"
#include "run/stages/earlier_solution.hpp"
#include "run/stages/given_solution.hpp"
#include "run/stages/plain_words.hpp"

namespace ptolemaic {
namespace {

void post_progress(const Solution& solution, const WorkingGraph& working, Progress& progress) {
  const Answer incumbent = in_working_weights(solution, working);
  progress.unit = working.weights().scale().get_d();
  progress.weight = weight_of(working.graph(), incumbent.deleted);
  progress.bound = incumbent.lower_bound;
}

}  // namespace

Solution starting_solution(Artifact& artifact, const StageContext& context) {
  require_protectable(artifact.graph());
  Solution solution =
      read_valid_solution(artifact).value_or(Solution{Flags(artifact.graph().labels.size(), 1)});
  if (const Vertex v = artifact.graph().first_protected(solution.deleted); v != none) {
    if (artifact.has("solution"))
      context.warn(fmt::format("the given answer deletes the protected vertex {}, and is repaired",
                               excerpt(artifact.graph().labels[v])));
    solution.deleted = sparing_the_protected(artifact, std::move(solution.deleted));
  }
  if (artifact.has("solution")) take_earlier_solution(artifact, solution.deleted);
  raise_bound_from_sections(artifact, solution);
  post_progress(solution, artifact.working(), context.progress);
  return solution;
}

Amount evident_bound(const Artifact& artifact) {
  return std::max(stated_bound(artifact, "certificate"), stated_bound(artifact, "proof"));
}

Answer in_working_weights(const Solution& solution, const WorkingGraph& working) {
  const ExactWeights& weights = working.weights();
  if (solution.lower_bound >= weights.total(solution.deleted))
    return {solution.deleted, weight_of(working.graph(), solution.deleted)};
  const Amount bound =
      weights.is_exact() ? solution.lower_bound : weights.less_rounding(solution.lower_bound);
  return {solution.deleted, Amount(bound / weights.scale()).get_d()};
}

void adopt(Solution& solution, Answer found, std::string_view source, const ExactWeights& weights) {
  if (weights.total(found.deleted) <= weights.total(solution.deleted))
    solution.deleted = std::move(found.deleted);
  solution.raise_bound(weights.rounded_up(weights.bound_from(found.lower_bound)), source);
}

std::optional<Proof> solve_exactly(const WorkingGraph& working, Solution& solution,
                                   const ExactOptions& options, Progress& progress) {
  ExactAnswer exact = solve_exact(working.graph(), working.weights(), in_working_weights(solution, working),
                                  options, progress);
  adopt(solution, {std::move(exact.deleted)}, "", working.weights());
  solution.raise_bound(exact.lower_bound, bound_source::enumeration);
  return std::move(exact.proof);
}

std::string finish_stage(Artifact& artifact, Solution solution, std::string_view tool,
                         const StageContext& context, const Watch& watch) {
  take_earlier_solution(artifact, solution.deleted);
  const Amount weight = artifact.working().weights().total(solution.deleted);
  raise_bound_from_sections(artifact, solution);
  solution.stopped = context.targets.are_met(weight, solution.lower_bound) ? Stop::target
                     : context.budget.interrupted()                        ? Stop::signal
                                                                           : context.progress.stop.load();
  solution = write_solution(artifact, std::move(solution), tool);
  post_progress(solution, artifact.working(), context.progress);
  watch.write_trace(artifact, weight, solution.lower_bound);
  return describe_gap(weight, solution.lower_bound) + context.targets.describe(weight, solution.lower_bound);
}

}  // namespace ptolemaic
