#include "files/artifact/remainder.hpp"

#include "core/obstructions/small_obstructions.hpp"
#include "files/artifact/sections.hpp"
#include "paper/fvsp/cycles.hpp"

namespace ptolemaic {

InterCliqueDigraph cliques_of_remainder(const Artifact& artifact) {
  const LabelledGraph& input = artifact.graph();
  const Flags deleted = read_deleted(artifact.section("solution"), input.labels.size(), "vertices");
  if (find_small_obstruction(input.graph, deleted).empty()) {
    InterCliqueDigraph icd = build_icd(input.graph.with_weights(input.stated_weights()), deleted);
    if (cyclic_components(icd.digraph, Flags(icd.digraph.size())).empty()) return icd;
  }
  refuse(
      "solution.deleted: is no answer, so it leaves no tree of cliques; verify-ptolemaic says what is wrong");
}

}  // namespace ptolemaic
