#pragma once

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// The connected components, each rising, in the order of their first vertices.
Jagged<Vertex> components(const Graph& graph);

/// The 2-connected components that have at least `least_size` vertices. O(vertices + edges).
Jagged<Vertex> blocks(const Graph& graph, std::size_t least_size);

/// Takes the vertices with at most one neighbour out of `present`, again and again, which leaves the cycles
/// and the paths between them. Returns the degrees of those that stay.
std::vector<std::uint32_t> peel_to_cycles(const Graph& graph, Flags& present);

}  // namespace ptolemaic
