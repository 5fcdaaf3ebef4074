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
  /// False if the budget ran out before the weight was shown to be within the factor.
  bool has_guarantee = true;
};

/// The paper's algorithm, at threshold `theta`, or else at the best one.
FvspAnswer fvsp_by_lp(const PrecedenceDigraph& digraph, const RoundingParameters& parameters,
                      std::optional<double> theta = {});

struct QuickFvspOptions {
  bool by_beliefs =
      false;  ///< Also tries belief propagation, and takes the lighter answer in each component.
  Budget budget;
  double factor = 63;
};

/// A minimal answer, and bounds from counting and from a packing of cycles. Where these are more than the
/// factor apart, it tries harder on both, and at last goes to the LP, so the guarantee is the same.
FvspAnswer fvsp_by_local_ratio(const PrecedenceDigraph& digraph, const RoundingParameters& parameters,
                               const QuickFvspOptions& options = {});

}  // namespace ptolemaic
