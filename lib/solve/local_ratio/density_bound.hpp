#pragma once

#include "paper/fvsp/digraph.hpp"

namespace ptolemaic {

/// A lower bound for each of the `components`, from counting. O(nodes + arcs) expected.
///
/// The parents of a kept node are kept, so a kept node brings all its incoming arcs, and a forest has fewer
/// arcs than nodes. The deleted nodes of a component's core, each counted with its parents less one, must
/// therefore make up for all that its arcs exceed its nodes. Deleting a node deletes its descendants, so its
/// count may be moved to them. The bound is the least weight that buys that count, in fractions.
///
/// It is strong where a packing of cycles is weak or slow: where cycles are many and long.
std::vector<double> density_bounds(const PrecedenceDigraph& digraph, const Jagged<Node>& components);

}  // namespace ptolemaic
