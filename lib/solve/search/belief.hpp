// Breaks the cycles of a graph by belief propagation with decimation, after H.-J. Zhou, "Spin glass approach
// to the feedback vertex set problem", Eur. Phys. J. B 86, 455 (2013).
//
// The idea. In a forest each kept vertex is a root or names one neighbour as its parent, and each kept edge
// is named by one of its ends. These rules are local, so messages along the edges can estimate, over all such
// labellings with heavy forests favoured, how likely each vertex is to be deleted. Decimation deletes the
// likeliest few, peels off what then lies on no cycle, and asks again.
//
// With P = exp(x w_v) times the product of the incoming a, and S = 1 plus the sum of the incoming b, the
// labellings in which v is deleted, a root or kept at all weigh 1, P and P S. Leaving u's own message out of
// both, v tells u
//
//     a = (1 + P) / (1 + P S)     the chance that v needs no parent: it is deleted or a root
//     b = P S / (1 + P)           the odds that v is kept, and so could be u's parent, against that
//
// It is a heuristic. The result always breaks every cycle that it can, but nothing bounds its weight. It is
// at its best where annealing is at its worst: on large graphs with few short cycles.
#pragma once

#include "core/graph/graph.hpp"
#include "core/support/budget.hpp"

namespace ptolemaic {

/// Values for `sweeps`. On random graphs they come within about 3%, 1% and 0.1% of the best known.
inline constexpr double least_belief_sweeps = 20;
inline constexpr double usual_belief_sweeps = 100;
inline constexpr double most_belief_sweeps = 1500;

/// Vertices whose deletion leaves no cycle, in the order in which they were chosen: the last are the
/// likeliest to fit back in. A vertex of infinite weight is never chosen.
///
/// Each step sends every message once, and deletes one in `sweeps` of the vertices that are left, or more if
/// the budget runs short.
Vertices decimate(const Graph& graph, double sweeps, const Budget& budget = Budget());

}  // namespace ptolemaic
