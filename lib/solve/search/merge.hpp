#pragma once

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// The lighter of two valid answers in each independent piece of the graph.
Flags best_of_each_piece(const Graph& graph, const Flags& one, const Flags& other);

}  // namespace ptolemaic
