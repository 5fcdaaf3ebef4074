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

}  // namespace ptolemaic
