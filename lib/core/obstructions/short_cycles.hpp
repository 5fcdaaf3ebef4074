// The cycles of fewer than four vertices, which a ptolemaic graph may keep and a forest may not.
#pragma once

#include <algorithm>
#include <array>

#include "core/graph/graph.hpp"
#include "core/support/marks.hpp"

namespace ptolemaic {

/// Offers the loops, then the repeated edges, then the triangles, among the vertices that are still `wanted`
/// by then. Ends, and is false, once `report` returns false. O(edges * arboricity).
template <typename Wanted, typename Report>
bool for_each_short_cycle(const Graph& graph, Wanted wanted, Report report) {
  const auto offer = [&](const auto& cycle) {
    return !std::ranges::all_of(cycle, wanted) || report(std::span<const Vertex>(cycle));
  };
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (graph.adjacent(v, v) && !offer(std::array{v})) return false;
  }
  const Jagged<Vertex> heavier = heavier_neighbours(graph);
  for (Vertex v = 0; v < graph.size(); ++v) {
    for (std::size_t i = 1; i < heavier[v].size(); ++i) {
      if (heavier[v][i] == heavier[v][i - 1] && !offer(std::array{v, heavier[v][i]})) return false;
    }
  }
  Marks near(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) {
    near.assign(heavier[v]);
    for (const Vertex u : heavier[v]) {
      for (std::size_t i = 0; i < heavier[u].size() && wanted(v) && wanted(u); ++i) {
        if (near.has(heavier[u][i]) && !offer(std::array{v, u, heavier[u][i]})) return false;
      }
    }
  }
  return true;
}

}  // namespace ptolemaic
