#pragma once

#include "graph/graph.hpp"

namespace ptolemaic {

/// The connected components, each rising, in the order of their first vertices.
Jagged<Vertex> components(const Graph& graph);

/// The 2-connected components that have at least `least_size` vertices. O(vertices + edges).
Jagged<Vertex> blocks(const Graph& graph, std::size_t least_size);

}  // namespace ptolemaic
