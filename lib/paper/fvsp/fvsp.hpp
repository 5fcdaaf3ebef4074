// Theorem 4.1, the third stage: feedback vertex set with precedence constraints, within 63 times the optimum.
// The digraph must pass `require_in_trees`.
#pragma once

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

/// Rounds a feasible point at threshold `theta`, or else at the best one. The bound is the relaxation's.
FvspAnswer round_relaxation(const PrecedenceDigraph& digraph, FvspRelaxation relaxation,
                            const RoundingParameters& parameters, std::optional<double> theta);

/// Solves the LP, and rounds it so. `known` is any answer and
/// bound. The answer is the first feasible point, so there is one whenever the budget runs out. The bound
/// counts if it is higher than the LP's.
FvspAnswer fvsp_by_lp(const PrecedenceDigraph& digraph, const Answer& known,
                      const RoundingParameters& parameters, std::optional<double> theta = {},
                      const LpSettings& settings = {});

}  // namespace ptolemaic
