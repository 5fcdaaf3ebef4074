// The section `icd`. Beside a graph it is that graph's inter-clique digraph. Without one it is a *bare*
// digraph: an instance of the paper's second problem, whose nodes may have names.
#pragma once

#include "core/graph/arc_list.hpp"
#include "files/artifact/artifact.hpp"
#include "paper/icd/icd.hpp"

namespace ptolemaic {

inline bool is_bare_digraph(const Artifact& artifact) {
  return artifact.has("icd") && !artifact.has("graph");
}

/// The section as it stands, whether or not it meets the paper's condition.
ArcList read_arc_list(const Artifact& artifact);
/// Keeps the section's other keys.
void write_arc_list(Artifact& artifact, const ArcList& list);

/// Refuses one that breaks the paper's condition, in the name of the `place`.
PrecedenceDigraph checked_digraph(const ArcList& list, std::string_view place = "icd.arcs");
inline PrecedenceDigraph read_digraph(const Artifact& artifact) {
  return checked_digraph(read_arc_list(artifact));
}

/// "9 nodes, 12 arcs".
std::string describe_size(const PrecedenceDigraph& digraph);

/// With its members, which must be the vertices that are not `forbidden`, each once.
InterCliqueDigraph read_icd(const Artifact& artifact, const Flags& forbidden);
void write_icd(Artifact& artifact, const InterCliqueDigraph& icd);

}  // namespace ptolemaic
