// Proposition 3.18, the two directions of the reduction.
#include "paper/icd/lift.hpp"

#include "core/support/error.hpp"
#include "core/support/text.hpp"
#include "paper/fvsp/cycles.hpp"

namespace ptolemaic {

void require_feedback_set(const PrecedenceDigraph& digraph, const Flags& deleted_nodes) {
  for (const auto& [tail, head] : digraph.arcs()) {
    if (deleted_nodes[tail] && !deleted_nodes[head]) {
      refuse(
          "fvsp.deleted: node {} is deleted but its child {} is not; the set must be closed under "
          "descendants",
          +tail, +head);
    }
  }
  if (const Nodes cycle = find_cycle(digraph, deleted_nodes); !cycle.empty()) {
    refuse("fvsp.deleted: the cycle on nodes {} remains; what is left must be a forest",
           abridged_numbers(Vertices(cycle.begin(), cycle.end())));
  }
}

Flags lift_solution(const InterCliqueDigraph& icd, const Flags& deleted_nodes, Flags deleted_vertices) {
  for (const Node node : listed<Node>(deleted_nodes)) {
    for (const Vertex v : icd.members[node]) deleted_vertices[v] = 1;
  }
  return deleted_vertices;
}

Flags closure_of(const InterCliqueDigraph& icd, const Flags& deleted_vertices) {
  Flags closure(icd.digraph.size());
  for (const Node node : icd.digraph.children_first()) {
    closure[node] =
        std::ranges::all_of(icd.members[node], [&](Vertex v) { return deleted_vertices[v]; }) &&
        std::ranges::all_of(icd.digraph.children(node), [&](Node child) { return closure[child]; });
  }
  return closure;
}

}  // namespace ptolemaic
