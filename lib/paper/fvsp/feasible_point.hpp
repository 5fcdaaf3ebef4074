// Section 4, feasible points of the LP, which the rounding needs: from an answer, or from a point that nearly
// meets the rows.
//
// Think of 1 - z_v as how much of node v is kept. An arc weighs as much as is kept of its head, its two ends
// share that weight (x_tail and x_head), and no node may carry more than is kept of it.
#pragma once

#include "paper/fvsp/fvsp_relaxation.hpp"

namespace ptolemaic {

/// The point whose z is 1 on `deleted` and 0 elsewhere. What remains must be a forest. O(nodes + arcs).
FvspPoint point_of_answer(const PrecedenceDigraph& digraph, const Flags& deleted);

/// Says which arc's or node's row a given point breaks. Empty if it breaks none.
std::string broken_row(const PrecedenceDigraph& digraph, const FvspPoint& point, const Labels& labels);

/// A point that meets every row exactly, and is near one that does not: `kept` has 1 - z for each node, and
/// `x_tail` an entry for each arc. Where a node finds no room within `search_limit` arcs, less of it is kept.
FvspPoint repaired_point(const PrecedenceDigraph& digraph, std::span<const float> kept,
                         std::span<const float> x_tail, std::size_t search_limit);

}  // namespace ptolemaic
