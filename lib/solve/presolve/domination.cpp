#include "solve/presolve/domination.hpp"

#include <tuple>

#include "core/graph/connectivity.hpp"

namespace ptolemaic {

std::vector<std::uint32_t> keep_dominated(const Graph& graph, const Flags& deleted, Flags& kept) {
  Flags present(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) present[v] = deleted[v] ? 0 : 1;
  std::vector<std::uint32_t> degree = peel_to_cycles(graph, present);
  // An obstruction through a vertex of degree two holds its whole path, and both ends.
  const auto rank = [&](Vertex v) { return std::tuple(kept[v], graph.weight(v), degree[v] == 2, v); };
  Flags seen(graph.size());
  Vertices path;
  for (Vertex start = 0; start < graph.size(); ++start) {
    if (!present[start] && !deleted[start]) kept[start] = 1;
    if (!present[start] || degree[start] != 2 || std::exchange(seen[start], 1)) continue;
    Vertex cheapest = start;
    path.assign(1, start);
    for (std::size_t next = 0; next < path.size(); ++next) {
      for (const Vertex u : graph.neighbours(path[next])) {
        if (!present[u]) continue;
        if (rank(u) < rank(cheapest)) cheapest = u;
        if (degree[u] == 2 && !std::exchange(seen[u], 1)) path.push_back(u);
      }
    }
    for (const Vertex v : path) {
      if (v != cheapest) kept[v] = 1;
    }
  }
  return degree;
}

}  // namespace ptolemaic
