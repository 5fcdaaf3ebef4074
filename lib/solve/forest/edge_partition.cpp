#include "solve/forest/edge_partition.hpp"

#include <algorithm>

namespace ptolemaic {

CliqueCover edge_partition(const Graph& graph, const Budget& budget) {
  struct Membership {
    std::uint32_t clique;
    Vertex vertex;
    std::uint32_t previous;  ///< In the same clique.
  };
  std::vector<Membership> memberships;
  std::vector<std::uint32_t> newest;  // Each clique's membership.
  const auto enrol = [&](std::uint32_t clique, Vertex v) {
    memberships.push_back({clique, v, newest[clique]});
    newest[clique] = static_cast<std::uint32_t>(memberships.size() - 1);
  };
  const auto found = [&](Vertex u, Vertex v) {
    newest.push_back(none);
    for (const Vertex member : {u, v}) enrol(static_cast<std::uint32_t>(newest.size() - 1), member);
  };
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
        std::uint32_t at = newest[clique];
        while (at != none && unused[memberships[at].vertex] > 0) at = memberships[at].previous;
        if (at != none) continue;
        for (at = newest[clique]; at != none; at = memberships[at].previous) --unused[memberships[at].vertex];
        enrol(clique, v);
      }
    }
    for (const Vertex u : earlier) {
      for (; unused[u] > 0; --unused[u]) found(u, v);
    }
    first_founded[v + 1] = static_cast<std::uint32_t>(newest.size());
  }
  // A loop counts as a clique that has its vertex twice, and that nobody joins.
  for (Vertex v = 0; v < covered; ++v) {
    if (graph.adjacent(v, v)) found(v, v);
  }
  return {covered,
          Jagged<Vertex>::grouped(newest.size(),
                                  [&](auto put) {
                                    for (const Membership& membership : memberships)
                                      put(membership.clique, membership.vertex);
                                  }),
          scans};
}

}  // namespace ptolemaic
