#pragma once

#include "solve/classes/clique_cover.hpp"

namespace ptolemaic {

/// Cliques that hold each edge once. A forest keeps at most two vertices of a clique, and so at least y(Q) -
/// 1 of its edges. That is never weaker than counting those edges one by one.
///
/// The vertices come in order. Each joins, oldest first, every clique to whose members it still has unused
/// edges, and founds a clique with each edge that is left. O(edges * degree) at worst, and near-linear if
/// hubs are few.
CliqueCover edge_partition(const Graph& graph, const Budget& budget);

}  // namespace ptolemaic
