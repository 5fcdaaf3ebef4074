#include "solve/forest/edge_partition.hpp"

#include <algorithm>

namespace ptolemaic {

CliqueCover edge_partition(const Graph& graph, const Budget& budget) {
  GrowingCliques cliques;
  std::vector<std::uint32_t> first_founded(graph.size() + 1);
  std::vector<std::uint8_t> unused(graph.size());
  std::size_t scans = 0;

  Vertex covered = 0;
  for (; covered < graph.size() && !is_cover_overdue(graph, scans, budget); ++covered) {
    const Vertex v = covered;
    const auto all = graph.neighbours(v);
    const auto earlier = all.first(static_cast<std::size_t>(std::ranges::lower_bound(all, v) - all.begin()));
    for (const Vertex u : earlier) ++unused[u];
    for (const Vertex u : earlier) {
      for (std::uint32_t clique = first_founded[u]; clique < first_founded[u + 1] && unused[u] > 0;
           ++clique, ++scans) {
        if (!cliques.all_of(clique, [&](Vertex member) { return unused[member] > 0; })) continue;
        cliques.all_of(clique, [&](Vertex member) { return unused[member]-- > 0; });
        cliques.enrol(clique, v);
      }
    }
    for (const Vertex u : earlier) {
      for (; unused[u] > 0; --unused[u]) cliques.found(u, v);
    }
    first_founded[v + 1] = cliques.size();
  }
  // A loop counts as a clique that has its vertex twice, and that nobody joins.
  for (Vertex v = 0; v < covered; ++v) {
    if (graph.adjacent(v, v)) cliques.found(v, v);
  }
  return {covered, cliques.members(), scans};
}

}  // namespace ptolemaic
