#include "core/graph/twins.hpp"

#include "core/support/marks.hpp"
#include "core/support/random.hpp"

namespace ptolemaic {

Vertices first_true_twins(const Graph& graph) {
  std::vector<std::uint64_t> digest(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) {
    digest[v] = scramble(v + 1);
    for (const Vertex u : graph.neighbours(v)) digest[v] += scramble(u + 1);
  }
  Vertices first = first_vertices(graph.size());
  Marks around(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) {
    for (const Vertex u : graph.neighbours(v)) {
      if (u > v) break;
      if (digest[u] != digest[v] || first[u] != u || graph.degree(u) != graph.degree(v)) continue;
      around.assign(graph.neighbours(u));
      around.add(u);
      if (std::ranges::all_of(graph.neighbours(v), [&](Vertex w) { return around.has(w); })) first[v] = u;
    }
  }
  return first;
}

}  // namespace ptolemaic
