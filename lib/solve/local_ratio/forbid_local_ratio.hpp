// The paper's first stage without its LP: a set that hits every induced C4 and gem, within the same factor.
#pragma once

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// Each obstruction takes the least weight left among its vertices from all of them, and those that reach
/// zero are deleted. What was taken, counted once an obstruction, is the bound. Near-linear.
Answer forbid_by_local_ratio(const Graph& graph);

}  // namespace ptolemaic
