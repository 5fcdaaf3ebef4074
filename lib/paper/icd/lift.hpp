// Proposition 3.18, the fourth stage: between answers for a graph and answers for its inter-clique digraph.
#pragma once

#include "paper/icd/icd.hpp"

namespace ptolemaic {

/// Refuses a node set that is not closed under descendants, or that leaves a cycle.
void require_feedback_set(const PrecedenceDigraph& digraph, const Flags& deleted_nodes);

/// Adds the members of the deleted nodes to `deleted_vertices`. The nodes must pass `require_feedback_set`.
Flags lift_solution(const InterCliqueDigraph& icd, const Flags& deleted_nodes, Flags deleted_vertices);

/// The nodes whose cliques lie inside a deletion set. For a minimal one this is the paper's closure: an
/// answer for the digraph, of the same weight.
Flags closure_of(const InterCliqueDigraph& icd, const Flags& deleted_vertices);

}  // namespace ptolemaic
