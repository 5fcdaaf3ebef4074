// Theorem 3.19, the rows of the first LP. There may be n^5 of them, so they are never listed: a sweep finds
// those that a point violates.
#pragma once

#include <functional>

#include "core/graph/graph.hpp"
#include "core/support/budget.hpp"

namespace ptolemaic {

/// Told of an obstruction that is too light. It may raise the values of these vertices.
using OnLightObstruction = std::function<void(std::span<const Vertex>)>;

/// Reports induced C4s and gems, and any shorter cycles that the class forbids, whose `values` add up to less
/// than `limit`. If `report` raises each to the limit, none is left in the end. If it leaves one light, the
/// sweep passes over others that share three vertices with it. False if the budget ended the sweep.
bool sweep_light_obstructions(const Graph& graph, std::span<const double> values, double limit,
                              const OnLightObstruction& report, const Budget& budget = Budget());

/// A few of those for each vertex, each sorted, in lexicographic order. None is returned only if there is
/// none, or the budget is spent.
std::vector<Vertices> light_small_obstructions(const Graph& graph, std::span<const double> values,
                                               double limit, const Budget& budget = Budget());

}  // namespace ptolemaic
