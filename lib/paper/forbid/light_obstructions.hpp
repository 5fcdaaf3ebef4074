#pragma once

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// Induced C4s and gems, and any shorter cycles that the class forbids, whose values add up to less than
/// `limit`, each sorted, a few for each vertex. None is returned only if there is none.
std::vector<Vertices> light_small_obstructions(const Graph& graph, std::span<const double> values,
                                               double limit);

}  // namespace ptolemaic
