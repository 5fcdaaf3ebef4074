#pragma once

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// Puts back every vertex of `deleted` that fits, by rising degree over weight. A valid answer becomes a
/// minimal one inside it; any other set is repaired as well. Near-linear.
Flags make_minimal(const Graph& graph, const Flags& deleted);

/// A minimal answer made from nothing.
inline Flags greedy_answer(const Graph& graph) { return make_minimal(graph, Flags(graph.size(), 1)); }

}  // namespace ptolemaic
