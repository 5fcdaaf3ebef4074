// The paper's third stage without its LP, within the same factor.
#pragma once

#include "paper/fvsp/fvsp.hpp"

namespace ptolemaic {

/// A minimal answer, and the bound of a thorough packing of cycles, with no promise of how close they are.
/// They are a start for the LP, which pays nothing for a lone cycle; the packing does.
Answer fvsp_by_packing(const PrecedenceDigraph& digraph, const Budget& budget = Budget());

struct QuickFvspOptions {
  /// Also tries belief propagation, and takes the lighter answer in each component.
  bool by_beliefs = false;
  Budget budget;
  double factor = fvsp_factor;
};

/// A minimal answer, and bounds from counting and from a packing of cycles. Where these are more than the
/// factor apart, it tries harder on both, and at last goes to the LP, so the guarantee is the same.
FvspAnswer fvsp_by_local_ratio(const PrecedenceDigraph& digraph, const RoundingParameters& parameters,
                               const QuickFvspOptions& options = {});

}  // namespace ptolemaic
