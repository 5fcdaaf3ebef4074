#include <gtest/gtest.h>
#include <algorithm>

#include "solve/exact/piece_prover.hpp"
#include "support/proofs.hpp"
#include "verify/certificate_check.hpp"
#include "verify/class_checks.hpp"
#include "verify/proof_check.hpp"

namespace ptolemaic::oracle {

std::string certificate_fault(const Graph& graph, Certificate certificate) {
  Effort effort(2);
  return check_certificate(graph, ExactWeights(graph.weights()), std::move(certificate), effort).fault;
}

DerivedRow derived_row(const Graph& graph, std::vector<std::uint32_t> prices) {
  const DerivedCover cover = checks_for(graph).derive_cover(graph);
  if (prices.empty()) prices.assign(cover.clique_count, 1);
  return derive_row(cover, prices, graph.size()).value();
}

Checked checked_proof(const Graph& graph, Proof proof) {
  Effort effort(1);
  return check_proof(graph, ExactWeights(graph.weights()), proof, effort);
}

Artifact artifact_of(const Graph& graph) {
  Labels labels;
  for (Vertex v = 0; v < graph.size(); ++v) labels.push_back(std::to_string(v));
  return Artifact({std::move(labels), graph});
}

StageContext quiet_context(Progress& progress) {
  static Clock clock;
  return {.progress = progress,
          .warn = [](const std::string& warning) { ADD_FAILURE() << warning; },
          .clock = clock};
}

Found solved(const Graph& graph, const Flags& start, const Techniques& techniques, SolverOptions options) {
  options.wants_evidence = std::ranges::count(techniques, Side::bound, &Technique::side) > 0;
  Progress progress;
  const ExactWeights weights(graph.weights());
  return run_solver(graph.with_weights(weights.working()), weights, {.deleted = start}, techniques, options,
                    progress);
}

Certificate certificate_for(const Graph& graph, const Flags& answer, const Turn& turn,
                            const Certificate& known) {
  Bounding bounding(graph, known, turn, 1);
  bounding.set_answer(answer);
  bounding.advance(turn, {.least_progress = 1}, /*awaits_cooling=*/false, [](double /*value*/) {});
  return bounding.finish(graph, turn);
}

Amount exact_optimum(const Graph& graph) {
  const ExactWeights weights(graph.weights());
  const std::vector<Mask> sets = obstructions(graph);
  const double rough = lightest_hitting_weight(graph, sets);
  Amount best = weights.total(Flags(graph.size(), 1));
  for (Mask deleted = 0; deleted < Mask{1} << graph.size(); ++deleted) {
    double weight = 0;
    for (Vertex v = 0; v < graph.size(); ++v) weight += (deleted >> v & 1U) != 0 ? graph.weight(v) : 0;
    if (weight <= a_hair_above(rough) && hits_all(deleted, sets))
      best = std::min(best, weights.total(flags_of(deleted, graph.size())));
  }
  return best;
}

Proof proof_by_trees(const Graph& graph, std::size_t most_nodes, TreePart part) {
  const ExactWeights weights(graph.weights());
  const Kernel kernel(graph.with_weights(weights.working()));
  const Jagged<Fold> folds = kernel.folds_by_piece();
  Proof proof{.parts = static_cast<std::uint32_t>(part.count)};
  for (std::size_t i = 0; i < folds.size(); ++i) {
    PieceProver prover(kernel.pieces()[i], folds[i], weights, Flags(kernel.pieces()[i].graph.size(), 1));
    prover.begin_rows({}, Budget(0), i);
    prover.end_rows(Budget());
    prover.grow_tree(most_nodes, Budget(), 1, part, i);
    auto [piece, units] = prover.take_proof();
    proof.pieces.push_back(std::move(piece));
    proof.bound += weights.unit() * units;
  }
  return proof;
}

}  // namespace ptolemaic::oracle
