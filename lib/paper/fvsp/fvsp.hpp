// The third stage: feedback vertex set with precedence constraints. The digraph must pass `require_in_trees`.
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

/// The paper's algorithm, at threshold `theta`, or else at the best one.
FvspAnswer fvsp_by_lp(const PrecedenceDigraph& digraph, const RoundingParameters& parameters,
                      std::optional<double> theta = {});

/// A greedy answer and a packing of cycles. Only a component in which these are more than `factor` apart
/// goes to the LP, so the guarantee is the same.
FvspAnswer fvsp_by_local_ratio(const PrecedenceDigraph& digraph, const RoundingParameters& parameters,
                               double factor = 63);

}  // namespace ptolemaic
