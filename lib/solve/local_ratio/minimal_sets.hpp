// Minimal answers for a digraph. Each keeps the nodes one by one, parents first, unless they close a cycle;
// they differ in the order. Neither has a guarantee of its own.
#pragma once

#include "solve/local_ratio/cycle_packing.hpp"

namespace ptolemaic {

/// Nodes that the packing did not use up go first, and then the heavy ones with few arcs. O(nodes + arcs).
Flags keep_greedily(const PrecedenceDigraph& digraph, const CyclePacking& packing);

/// In the order that belief propagation suggests, in which a node weighs as much as its descendants. It takes
/// a few times as long, and is about a tenth lighter on large digraphs.
Flags keep_by_beliefs(const PrecedenceDigraph& digraph, const Budget& budget);

}  // namespace ptolemaic
