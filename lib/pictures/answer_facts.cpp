#include "pictures/answer_facts.hpp"

#include "files/artifact/digraph_section.hpp"
#include "paper/icd/lift.hpp"

namespace ptolemaic {

AnswerFacts::AnswerFacts(const Artifact& artifact) {
  const bool is_bare = is_bare_digraph(artifact);
  const ExactWeights& weights =
      is_bare ? ExactWeights(read_arc_list(artifact).weights) : artifact.working().weights();
  const std::optional<Solution> given =
      is_bare ? read_digraph_solution(artifact, weights) : read_solution(artifact);
  solution = given.value_or(Solution());
  if (!is_bare) raise_bound_from_sections(artifact, solution);
  if (given && (!is_bare || feedback_set_fault(read_digraph(artifact), solution.deleted).empty()))
    weight = weights.total(solution.deleted);
}

}  // namespace ptolemaic
