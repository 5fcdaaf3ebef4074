#include "paper/fvsp/fvsp.hpp"

#include "core/support/error.hpp"
#include "core/support/rounding.hpp"
#include "paper/fvsp/cycle_packing.hpp"
#include "paper/fvsp/cycles.hpp"

namespace ptolemaic {
namespace {

double sum_down(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0, add_down);
}

}  // namespace

FvspAnswer fvsp_by_lp(const PrecedenceDigraph& digraph, const RoundingParameters& parameters,
                      std::optional<double> theta) {
  if (theta && !(parameters.alpha <= *theta && *theta <= parameters.beta)) {
    refuse("theta is {}; it must lie from alpha {} to beta {}", *theta, parameters.alpha, parameters.beta);
  }
  const CyclePacking packing = pack_cycles(digraph);
  FvspRelaxation relaxation = solve_relaxation(digraph, keep_greedily(digraph, packing));
  if (!theta) theta = best_threshold(digraph, relaxation.point, parameters);
  Steps steps = round_at(digraph, relaxation.point, parameters.epsilon, *theta);
  clean_up(digraph, steps);
  // The LP pays nothing for a lone cycle; the packing does.
  const double bound = std::max(relaxation.lower_bound, sum_down(packing.taken));
  return {std::move(steps), bound, FvspAnswer::Rounding{std::move(relaxation), *theta}};
}

FvspAnswer fvsp_by_local_ratio(const PrecedenceDigraph& digraph, const RoundingParameters& parameters,
                               double factor) {
  FvspAnswer answer{Steps(digraph.size(), Step::kept)};
  const Jagged<Node> cyclic = cyclic_components(digraph, Flags(digraph.size()));
  if (cyclic.empty()) return answer;
  const CyclePacking packing = pack_cycles(digraph);
  const Flags deleted = keep_greedily(digraph, packing);
  for (const Node node : listed<Node>(deleted)) answer.steps[node] = Step::greedy;
  answer.lower_bound = sum_down(packing.taken);
  if (weight_of(digraph.weights(), deleted) <= factor * answer.lower_bound) return answer;

  answer.lower_bound = 0;
  for (std::size_t i = 0; i < cyclic.size(); ++i) {
    const auto nodes = cyclic[i];
    const double weight = weight_of(picked(digraph.weights(), nodes), picked(deleted, nodes));
    double bound = sum_down(picked(packing.taken, nodes));
    if (weight > factor * bound) {
      const PrecedenceDigraph component = digraph.induced(nodes);
      const FvspAnswer rounded = fvsp_by_lp(component, parameters);
      bound = std::max(bound, rounded.lower_bound);
      if (weight_of(component.weights(), deleted_by(rounded.steps)) < weight) {
        for (std::size_t k = 0; k < nodes.size(); ++k) answer.steps[nodes[k]] = rounded.steps[k];
      }
    }
    answer.lower_bound = add_down(answer.lower_bound, bound);
  }
  return answer;
}

}  // namespace ptolemaic
