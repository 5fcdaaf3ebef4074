#pragma once

#include "paper/fvsp/digraph.hpp"

namespace ptolemaic {

/// Local ratio over short cycles. An answer deletes some lowest node of each cycle with all its descendants,
/// so the least that any of these sets still weighs can be taken from each, and counted once.
struct CyclePacking {
  std::vector<double> taken;  ///< For each node, what the cycles found from it add to the bound.
  std::vector<double> left;   ///< For each node, the weight that no cycle took.
};

/// Stops early on a digraph with only long cycles, to stay near-linear. The bound holds all the same.
CyclePacking pack_cycles(const PrecedenceDigraph& digraph);

/// A minimal answer: keeps each node, parents first, that closes no cycle. Nodes that the packing did not
/// use up go first, and then the heavy ones with few arcs. O((nodes + arcs) log nodes).
Flags keep_greedily(const PrecedenceDigraph& digraph, const CyclePacking& packing);

}  // namespace ptolemaic
