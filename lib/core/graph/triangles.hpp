#pragma once

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// Flags the edges that lie in a triangle, by their positions in `heavier`, which is `heavier_neighbours` of
/// the graph. In a very dense part it flags all edges without looking. O(edges * arboricity) at worst.
Flags arcs_in_triangles(const Jagged<Vertex>& heavier);

/// The graph with just those edges: none that it leaves out lies in a triangle.
Graph triangle_edges(const Graph& graph);

}  // namespace ptolemaic
