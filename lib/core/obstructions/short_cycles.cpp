#include "core/obstructions/short_cycles.hpp"

#include <algorithm>
#include <array>

#include "core/support/marks.hpp"

namespace ptolemaic {
namespace {

/// Offers the loops, then the repeated edges, then the triangles, among the vertices that are still `wanted`
/// by then. Ends once `report` returns false.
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

}  // namespace

bool sweep_short_cycles(const Graph& graph, const Flags& gone, const OnObstruction& report) {
  return for_each_short_cycle(
      graph, [&](Vertex v) { return !gone[v]; }, report);
}

std::vector<Vertices> light_short_cycles(const Graph& graph, std::span<const double> values, double limit) {
  // Rows that pile onto the same few vertices are all met by raising those.
  constexpr std::uint8_t most_uses = 8;
  std::vector<std::uint8_t> uses(graph.size());
  std::vector<Vertices> found;
  const auto wanted = [&](Vertex v) { return values[v] < limit && uses[v] < most_uses; };
  for_each_short_cycle(graph, wanted, [&](std::span<const Vertex> cycle) {
    double sum = 0;
    for (const Vertex v : cycle) sum += values[v];
    if (sum >= limit) return true;
    for (const Vertex v : cycle) ++uses[v];
    std::ranges::sort(found.emplace_back(cycle.begin(), cycle.end()));
    return true;
  });
  return found;
}

}  // namespace ptolemaic
