#pragma once

#include <optional>

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// The least weight to delete from a graph of at most 64 vertices, whose weights are whole and have an exact
/// sum. Nothing if that takes more than `step_limit` tests of a vertex.
std::optional<double> small_optimum(const Graph& graph, std::uint64_t step_limit);

}  // namespace ptolemaic
