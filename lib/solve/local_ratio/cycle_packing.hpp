#pragma once

#include "core/support/budget.hpp"
#include "paper/fvsp/digraph.hpp"

namespace ptolemaic {

/// Local ratio over short cycles. An answer deletes some lowest node of each cycle with all its descendants,
/// so the least that any of these sets still weighs can be taken from each, and counted once.
struct CyclePacking {
  std::vector<double> taken;  ///< For each node, what the cycles found from it add to the bound.
  std::vector<double> left;   ///< For each node, the weight that no cycle took.
};

/// Stops once it has looked at `work_per_arc` arcs for each one that there is, unless the digraph is small.
/// The bound holds all the same.
CyclePacking pack_cycles(const PrecedenceDigraph& digraph, std::size_t work_per_arc,
                         const Budget& budget = Budget());

}  // namespace ptolemaic
