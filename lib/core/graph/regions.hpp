#pragma once

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// Splits the vertices into `count` parts of about equal size, by repeated halving. A part that has no thin
/// cut, as in a social network, stays whole, so there may be fewer. The graph must have a vertex. O((vertices
/// + edges) log count).
Jagged<Vertex> thinly_cut_parts(const Graph& graph, std::size_t count);

}  // namespace ptolemaic
