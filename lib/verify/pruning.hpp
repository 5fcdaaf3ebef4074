#pragma once

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// Removes leaves and twins, true or false, for as long as there are any, and flags what remains. By Bandelt
/// and Mulder, nothing remains exactly when the graph is distance-hereditary. O(vertices + edges) expected;
/// hashes only propose twins, and the lists confirm them.
Flags unprunable_vertices(const Graph& graph);

}  // namespace ptolemaic
