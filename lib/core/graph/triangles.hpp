#pragma once

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// Flags the edges that lie in a triangle, by their positions in `heavier`, which is `heavier_neighbours` of
/// the graph. O(edges * arboricity).
Flags arcs_in_triangles(const Jagged<Vertex>& heavier);

/// The graph less the edges that lie in no triangle.
Graph triangle_edges(const Graph& graph);

}  // namespace ptolemaic
