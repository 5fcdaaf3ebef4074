#pragma once

#include <cstdint>

#include "verify/rank_check.hpp"

namespace ptolemaic {

/// As `small_optimum`, but it finds only the lesser of the optimum and `ceiling`. It is the quicker one where
/// triangles are few.
template <typename Bits>
SmallOptimum sparse_optimum(const Graph& graph, double ceiling, std::uint64_t step_limit);

}  // namespace ptolemaic
