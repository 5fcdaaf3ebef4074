#pragma once

#include <optional>

#include "core/graph/graph.hpp"

namespace ptolemaic {

struct SmallOptimum {
  std::optional<double> weight;  ///< Nothing if the search took too long.
  std::uint64_t steps;           ///< Tests of a vertex.
};

/// The least weight to delete from a graph that `Bits` can hold, whose weights are whole and have an exact
/// sum.
template <typename Bits>
SmallOptimum small_optimum(const Graph& graph, std::uint64_t step_limit);

}  // namespace ptolemaic
