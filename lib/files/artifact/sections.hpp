// The stages' sections, to and from plain values. Every reader validates, and names the key and the rule.
// docs/artifacts.md describes the keys.
#pragma once

#include "files/artifact/artifact.hpp"
#include "paper/fvsp/fvsp.hpp"
#include "paper/icd/icd.hpp"

namespace ptolemaic {

/// A section's `deleted`, as flags on `size` of `things`, and its `lower_bound`, 0 if absent.
Answer read_answer(const Section& section, std::size_t size, std::string_view things);

/// Nothing deleted if there is no such section.
Answer read_forbid(const Artifact& artifact);
void write_forbid(Artifact& artifact, const Answer& answer, std::string_view method);

/// The weights and arcs of `icd`, which must pass `require_in_trees`.
PrecedenceDigraph read_digraph(const Artifact& artifact);
/// With its members, which must be the vertices that are not `forbidden`, each once.
InterCliqueDigraph read_icd(const Artifact& artifact, const Flags& forbidden);
void write_icd(Artifact& artifact, const InterCliqueDigraph& icd);

void write_fvsp(Artifact& artifact, const PrecedenceDigraph& digraph, const FvspAnswer& answer,
                const RoundingParameters& parameters, std::string_view method);

}  // namespace ptolemaic
