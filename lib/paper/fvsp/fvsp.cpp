#include "paper/fvsp/fvsp.hpp"

#include "core/support/error.hpp"

namespace ptolemaic {
namespace {

Steps rounded(const PrecedenceDigraph& digraph, const FvspPoint& point, const RoundingParameters& parameters,
              double theta) {
  Steps steps = round_at(digraph, point, parameters.epsilon, theta);
  clean_up(digraph, steps);
  return steps;
}

}  // namespace

std::optional<FvspAnswer> fvsp_by_lp(const PrecedenceDigraph& digraph, const Answer& known,
                                     const RoundingParameters& parameters, std::optional<double> theta,
                                     const Budget& budget) {
  if (theta && !(parameters.alpha <= *theta && *theta <= parameters.beta)) {
    refuse("theta is {}; it must lie from alpha {} to beta {}", *theta, parameters.alpha, parameters.beta);
  }
  double bound = known.lower_bound;

  // With widely spread weights a known answer may be so heavy that, at its scale, the solver takes the
  // weights that matter for 0. The rounded answer is then far from the bound, but much lighter than the known
  // one, and so gives a better scale.
  for (double ceiling = weight_of(digraph.weights(), known.deleted);;) {
    std::optional<FvspRelaxation> relaxation = solve_relaxation(digraph, ceiling, budget);
    if (!relaxation) return std::nullopt;
    bound = std::max(bound, relaxation->lower_bound);
    const double best = best_threshold(digraph, relaxation->point, parameters);
    Steps steps = rounded(digraph, relaxation->point, parameters, best);
    const double weight = weight_of(digraph.weights(), deleted_by(steps));
    if (weight > parameters.factor() * bound && weight < ceiling / 2) {
      ceiling = weight;
      continue;
    }
    if (theta) steps = rounded(digraph, relaxation->point, parameters, *theta);
    return FvspAnswer{std::move(steps), bound,
                      FvspAnswer::Rounding{std::move(*relaxation), theta.value_or(best)}};
  }
}

}  // namespace ptolemaic
