#pragma once

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// For each vertex, the first vertex with the same closed neighbourhood. O(vertices + edges) expected.
Vertices first_true_twins(const Graph& graph);

}  // namespace ptolemaic
