#pragma once

#include <optional>

#include "core/graph/graph.hpp"

namespace ptolemaic {

struct SmallOptimum {
  std::optional<double> weight;  ///< Nothing if the search took too long.
  std::uint64_t steps;           ///< Tests of a vertex.
};

/// The least weight to delete from a graph of at most 64 vertices, whose weights are whole and have an exact
/// sum.
SmallOptimum small_optimum(const Graph& graph, std::uint64_t step_limit);

}  // namespace ptolemaic
