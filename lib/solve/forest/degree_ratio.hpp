#pragma once

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// Vertices that break every cycle, in the order in which they were chosen. Once those that fit have been put
/// back, last first, the rest weigh at most twice the optimum (Becker and Geiger, Artificial Intelligence 83,
/// 167, 1996).
///
/// Each vertex that is not peeled off as a leaf loses weight at the rate of its degree, and is chosen when
/// none is left. O(edges log vertices).
Vertices choose_by_degree_ratio(const Graph& graph);

}  // namespace ptolemaic
