#pragma once

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// Splits the vertices into regions by repeated halving, down to at most `size` vertices each. A part
/// that has no thin cut, as in a social network, stays whole. O((vertices + edges) log(vertices / size)).
Jagged<Vertex> thinly_cut_regions(const Graph& graph, std::size_t size);

}  // namespace ptolemaic
