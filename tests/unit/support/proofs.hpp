#pragma once

#include <string>

#include "core/evidence/proof.hpp"
#include "run/solvers/stages.hpp"
#include "solve/clique_forest/greedy.hpp"
#include "solve/solver/techniques.hpp"
#include "support/oracles.hpp"
#include "verify/checked.hpp"
#include "verify/density_check.hpp"

namespace ptolemaic::oracle {

/// A minimal answer made from nothing.
inline Flags greedy_answer(const Graph& graph) { return make_minimal(graph, Flags(graph.size(), 1)); }

std::string certificate_fault(const Graph& graph, Certificate certificate);

/// The checker's row for the whole graph: with these prices, or without any its density row.
DerivedRow derived_row(const Graph& graph, std::vector<std::uint32_t> prices = {});

Checked checked_proof(const Graph& graph, Proof proof);

/// The vertices are labelled by their indices.
Artifact artifact_of(const Graph& graph);

/// For one thread, with no limit. A warning fails the test.
StageContext quiet_context(Progress& progress);

/// Runs the solver from this answer. What it finds is for the working weights.
Found solved(const Graph& graph, const Flags& start, const Techniques& techniques,
             SolverOptions options = {});

/// What the rows alone prove, for any weights.
Certificate certificate_for(const Graph& graph, const Flags& answer, const Turn& turn = {},
                            const Certificate& known = {});

/// The optimum by brute force, in exact arithmetic.
Amount exact_optimum(const Graph& graph);

/// A proof in which every piece has a tree, however small the piece, grown from a poor answer and few rows.
Proof proof_by_trees(const Graph& graph, std::size_t most_nodes = SIZE_MAX, TreePart part = {});

}  // namespace ptolemaic::oracle
