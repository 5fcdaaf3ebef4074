// Proposition 3.18, the two directions of the reduction.
#include "paper/icd/lift.hpp"

#include <fmt/format.h>

#include "paper/fvsp/cycles.hpp"

namespace ptolemaic {

std::string feedback_set_fault(const PrecedenceDigraph& digraph, const Flags& deleted_nodes,
                               const Labels& labels) {
  for (const auto& [tail, head] : digraph.arcs()) {
    if (deleted_nodes[tail] && !deleted_nodes[head]) {
      return fmt::format(
          "node {} is deleted but its child {} is not; the set must be closed under descendants",
          name_nodes({tail}, labels), name_nodes({head}, labels));
    }
  }
  const Nodes cycle = find_cycle(digraph, deleted_nodes);
  if (cycle.empty()) return {};
  return fmt::format("the cycle on nodes {} remains; what is left must be a forest",
                     name_nodes(cycle, labels));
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
