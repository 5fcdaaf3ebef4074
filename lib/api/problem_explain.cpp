// What a Problem can say about the answer that it holds.
#include "api/conversions.hpp"
#include "api/problem_state.hpp"
#include "files/artifact/explanation_section.hpp"
#include "files/artifact/remainder.hpp"
#include "run/stages/explain_stage.hpp"

namespace ptolemaic {

std::vector<Reason> Problem::explain() const {
  return publicly([&] {
    Artifact artifact = state_->artifact;
    explain_stage(artifact);
    std::vector<Reason> reasons;
    for (const DeletionReason& found : read_explanation(artifact)) {
      reasons.push_back({.vertex = found.vertex,
                         .kind = std::string(name_of(found.kind)),
                         .obstruction = found.obstruction,
                         .instead = found.instead});
      if (found.instead) reasons.back().extra = nearest_double(extra_weight(artifact, found));
    }
    return reasons;
  });
}

CliqueDigraph Problem::cliques() const {
  const InterCliqueDigraph icd = publicly([&] { return cliques_of_remainder(state_->artifact); });
  CliqueDigraph cliques{.weights = icd.digraph.weights()};
  for (Node node{}; node < icd.digraph.size(); ++node)
    cliques.members.emplace_back(icd.members[node].begin(), icd.members[node].end());
  for (const Arc& arc : icd.digraph.arcs()) cliques.arcs.emplace_back(arc.tail, arc.head);
  return cliques;
}

}  // namespace ptolemaic
