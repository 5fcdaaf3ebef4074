#include "run/stages/given_solution.hpp"

#include "run/stages/verdict.hpp"

namespace ptolemaic {

std::optional<Solution> read_valid_solution(const Artifact& artifact) {
  std::optional<Solution> solution = read_solution(artifact);
  if (!solution) return solution;
  if (const auto witness = witness_outside(artifact.graph().graph, solution->deleted)) {
    refuse("solution.deleted: is no answer, since it leaves the {}",
           describe_witness(*witness, artifact.graph().labels, 24));
  }
  return solution;
}

void require_protectable(const LabelledGraph& input) {
  if (input.protection.vertices.empty()) return;
  if (const auto witness = witness_outside(input.graph, input.unprotected()))
    refuse("there is no answer, since the protected vertices hold the {}",
           describe_witness(*witness, input.labels, 24));
}

}  // namespace ptolemaic
