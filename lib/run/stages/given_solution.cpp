#include "run/stages/given_solution.hpp"

#include "core/weights/working_graph.hpp"
#include "run/stages/verdict.hpp"
#include "solve/clique_forest/greedy.hpp"

namespace ptolemaic {

void require_answer(const LabelledGraph& input, const Flags& deleted) {
  if (const auto witness = witness_outside(input.graph, deleted))
    refuse("solution.deleted: is no answer, since it leaves the {}",
           describe_witness(*witness, input.labels, 24));
}

std::optional<Solution> read_valid_solution(const Artifact& artifact) {
  std::optional<Solution> solution = read_solution(artifact);
  if (solution) require_answer(artifact.graph(), solution->deleted);
  return solution;
}

void require_protectable(const LabelledGraph& input) {
  if (input.protection.vertices.empty()) return;
  if (const auto witness = witness_outside(input.graph, input.unprotected()))
    refuse("there is no answer, since the protected vertices hold the {}",
           describe_witness(*witness, input.labels, 24));
}

Flags sparing_the_protected(const Artifact& artifact, Flags deleted) {
  const Graph& graph = artifact.working().graph();
  Vertices order = artifact.graph().protection.vertices;
  for (const Vertex v : order) deleted[v] = 1;
  std::ranges::copy(listed(deleted, false), std::back_inserter(order));
  const Greedy greedy(graph);
  return greedy.make_minimal(greedy.keep_in_order(order));
}

}  // namespace ptolemaic
