// Theorem 4.1: choose a solver for the LP, and go on until the rounded point is within the factor of its
// bound.
#include "paper/fvsp/fvsp.hpp"

#include "core/support/error.hpp"
#include "paper/fvsp/feasible_point.hpp"
#include "paper/fvsp/thresholds.hpp"

namespace ptolemaic {
namespace {

/// Left to choose, simplex gets digraphs up to this size, which take it about a second. Its points are
/// vertices of the LP, with few fractions, and round to less than the first-order method's.
constexpr std::size_t most_arcs_for_simplex = 10'000;
/// A point that is this much lighter than the solver's scale may owe something to its tolerances.
constexpr double most_fall_in_scale = 1024;

void check_threshold(const RoundingParameters& parameters, std::optional<double> theta) {
  if (theta && !(parameters.alpha <= *theta && *theta <= parameters.beta)) {
    refuse("theta is {}; it must lie from alpha {} to beta {}", *theta, parameters.alpha, parameters.beta);
  }
}

}  // namespace

FvspAnswer round_relaxation(const PrecedenceDigraph& digraph, FvspRelaxation relaxation,
                            const RoundingParameters& parameters, std::optional<double> theta) {
  check_threshold(parameters, theta);
  if (!theta) theta = best_threshold(digraph, relaxation.point, parameters);
  return {.steps = rounded(digraph, relaxation.point, parameters.epsilon, *theta),
          .lower_bound = relaxation.lower_bound,
          .rounding = FvspAnswer::Rounding{.relaxation = std::move(relaxation), .theta = *theta}};
}

FvspAnswer fvsp_by_lp(const PrecedenceDigraph& digraph, const Answer& known,
                      const RoundingParameters& parameters, std::optional<double> theta,
                      const LpSettings& settings) {
  check_threshold(parameters, theta);
  const auto has_factor = [&](const FvspRelaxation& found) {
    // One threshold is enough to ask, since the best of many can only be lighter.
    const double one = best_threshold(digraph, found.point, parameters, /*most_work=*/0);
    return is_within_factor({.deleted = deleted_by(rounded(digraph, found.point, parameters.epsilon, one)),
                             .lower_bound = std::max(known.lower_bound, found.lower_bound)},
                            digraph.weights(), std::ceil(parameters.factor()));
  };

  const bool may_choose = settings.solver == LpSolver::automatic;
  bool uses_simplex =
      may_choose ? digraph.arcs().size() <= most_arcs_for_simplex : settings.solver == LpSolver::simplex;
  FvspRelaxation best{.point = point_of_answer(digraph, known.deleted),
                      .value = weight_of(digraph.weights(), known.deleted),
                      .solver = uses_simplex ? LpSolver::simplex : LpSolver::first_order};
  while (best.value > 0) {
    const double scale = best.value;
    if (uses_simplex) {
      solve_by_simplex(digraph, best, settings.budget);
    } else {
      solve_by_first_order(digraph, best, settings, has_factor);
    }
    const bool was_in_scale = best.value > scale / most_fall_in_scale;
    if (settings.budget.spent() || (best.is_solved && was_in_scale && has_factor(best))) break;
    // With widely spread weights the known answer may be so heavy that, at its scale, a solver takes the
    // weights that matter for 0. Its point then gives a better scale.
    if (best.value < scale / 2) continue;
    if (uses_simplex || has_factor(best)) break;
    uses_simplex = true;
  }
  best.is_solved = best.is_solved || best.value == 0;

  FvspAnswer answer = round_relaxation(digraph, std::move(best), parameters, theta);
  answer.lower_bound = std::max(answer.lower_bound, known.lower_bound);
  return answer;
}

}  // namespace ptolemaic
