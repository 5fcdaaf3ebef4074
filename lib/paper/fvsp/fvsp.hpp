// The third stage: feedback vertex set with precedence constraints. The digraph must pass `require_in_trees`.
#pragma once

#include "core/support/budget.hpp"
#include "paper/fvsp/lp_rounding.hpp"

namespace ptolemaic {

struct FvspAnswer {
  Steps steps;
  double lower_bound = 0;

  /// Only from the LP.
  struct Rounding {
    FvspRelaxation relaxation;
    double theta;
  };
  std::optional<Rounding> rounding;
};

inline constexpr double fvsp_factor = 63;

/// The paper's algorithm, at threshold `theta`, or else at the best one. Nothing if the budget runs out.
/// `known` is any answer and bound. The answer gives the solver its scale, and the bound counts if it is
/// higher.
std::optional<FvspAnswer> fvsp_by_lp(const PrecedenceDigraph& digraph, const Answer& known,
                                     const RoundingParameters& parameters, std::optional<double> theta = {},
                                     const Budget& budget = Budget());

}  // namespace ptolemaic
