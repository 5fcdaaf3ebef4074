// A graph has no induced C4 or gem exactly when, in each neighbourhood, adjacent vertices have nested
// neighbourhoods, and the common neighbours of any two non-adjacent vertices form a clique.
#pragma once

#include <functional>

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// Told of a C4, in cyclic order, or of a gem: its path, then its apex. Must mark one of the vertices as
/// gone and return true, or return false to end the sweep.
using OnObstruction = std::function<bool(std::span<const Vertex>)>;

/// Reports induced C4s and gems among the vertices that are not `gone`, until there is none. Before those
/// come any shorter cycles that the class forbids. O(edges * arboricity) for each pass over a neighbourhood;
/// few need more than two.
void sweep_small_obstructions(const Graph& graph, const Flags& gone, const OnObstruction& report);

/// One of those outside `gone`, or nothing.
Vertices find_small_obstruction(const Graph& graph, const Flags& gone);

}  // namespace ptolemaic
