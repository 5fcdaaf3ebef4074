// Solves small windows afresh, one after another. Annealing the whole graph must get every place right in the
// same cooling, and with spread weights it keeps missing gains that take several moves at once. A window of a
// few deleted vertices is often solved exactly, and a larger one can afford a slow cooling of its own.
#pragma once

#include "core/graph/graph.hpp"
#include "core/support/budget.hpp"

namespace ptolemaic {

/// An answer that is no heavier, after `work` units as in KeptGraph::work or once the budget is spent.
/// Weights must be positive.
Flags search_neighbourhoods(const Graph& graph, Flags answer, double work, const Budget& budget,
                            std::uint64_t seed);

}  // namespace ptolemaic
