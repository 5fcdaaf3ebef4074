#pragma once

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// Tarjan and Yannakakis's order: each next vertex has the most neighbours before it. O(vertices + edges).
Vertices maximum_cardinality_order(const Graph& graph);

/// A hole in cyclic order, or nothing. `order` is the one above. O(vertices + edges), up to a logarithm.
Vertices find_hole(const Graph& graph, const Vertices& order);

}  // namespace ptolemaic
