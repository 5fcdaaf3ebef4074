#pragma once

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// The lighter of two answers, improved by each connected part of their difference in which the other does
/// better. Independent runs succeed in different places, and this collects the successes.
/// Weights must be positive.
Flags cross(const Graph& graph, const Flags& one, const Flags& other);

}  // namespace ptolemaic
