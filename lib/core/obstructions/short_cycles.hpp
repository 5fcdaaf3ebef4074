// The cycles of fewer than four vertices, which a ptolemaic graph may keep and a forest may not.
#pragma once

#include <span>
#include <vector>

#include "core/obstructions/small_obstructions.hpp"

namespace ptolemaic {

/// As `sweep_small_obstructions`, for loops, repeated edges and triangles. False if `report` ended it.
/// O(edges * arboricity).
bool sweep_short_cycles(const Graph& graph, const Flags& gone, const OnObstruction& report);

/// Those whose values add up to less than `limit`, each sorted, a few for each vertex. None is returned only
/// if there is none.
std::vector<Vertices> light_short_cycles(const Graph& graph, std::span<const double> values, double limit);

}  // namespace ptolemaic
