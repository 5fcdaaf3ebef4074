#pragma once

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// Among the answers that contain `deleted` and avoid `kept`, some lightest one also avoids the vertices that
/// this adds to `kept`: those on no cycle, and those of degree two on a path with one that is no heavier.
/// Returns the degrees among what is left on cycles. O(vertices + edges).
std::vector<std::uint32_t> keep_dominated(const Graph& graph, const Flags& deleted, Flags& kept);

}  // namespace ptolemaic
