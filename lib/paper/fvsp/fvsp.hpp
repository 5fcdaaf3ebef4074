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
std::optional<FvspAnswer> fvsp_by_lp(const PrecedenceDigraph& digraph, const RoundingParameters& parameters,
                                     std::optional<double> theta = {}, const Budget& budget = Budget());

struct QuickFvspOptions {
  bool by_beliefs =
      false;  ///< Also tries belief propagation, and takes the lighter answer in each component.
  Budget budget;
  double factor = fvsp_factor;
};

/// A minimal answer, and bounds from counting and from a packing of cycles. Where these are more than the
/// factor apart, it tries harder on both, and at last goes to the LP, so the guarantee is the same.
FvspAnswer fvsp_by_local_ratio(const PrecedenceDigraph& digraph, const RoundingParameters& parameters,
                               const QuickFvspOptions& options = {});

}  // namespace ptolemaic
