// Proposition 3.18, the fourth stage: between answers for a graph and answers for its inter-clique digraph.
#pragma once

#include "paper/icd/icd.hpp"

namespace ptolemaic {

/// Why the nodes are no answer: they are not closed under descendants, or leave a cycle. Empty if they are
/// one.
std::string feedback_set_fault(const PrecedenceDigraph& digraph, const Flags& deleted_nodes,
                               const Labels& labels = {});

/// Adds the members of the deleted nodes, which must be an answer, to `deleted_vertices`.
Flags lift_solution(const InterCliqueDigraph& icd, const Flags& deleted_nodes, Flags deleted_vertices);

/// The nodes whose cliques lie inside a deletion set. For a minimal one this is the paper's closure: an
/// answer for the digraph, of the same weight.
Flags closure_of(const InterCliqueDigraph& icd, const Flags& deleted_vertices);

}  // namespace ptolemaic
