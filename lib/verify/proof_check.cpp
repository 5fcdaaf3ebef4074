#include "verify/proof_check.hpp"

#include <fmt/format.h>
#include <utility>

#include "core/weights/condensed_weights.hpp"
#include "verify/earlier_weights.hpp"
#include "verify/fold_check.hpp"
#include "verify/neighbourhood_check.hpp"
#include "verify/row_check.hpp"

namespace ptolemaic {
namespace {

/// One row may be the whole search of a piece.
constexpr std::uint64_t row_step_limit = 300'000'000;

std::string overlap_fault(const Proof& proof, std::size_t size) {
  Flags taken(size);
  for (std::size_t i = 0; i < proof.pieces.size(); ++i) {
    for (const Vertex v : members_of(proof.pieces[i])) {
      if (std::exchange(taken[v], 1)) return fmt::format("proof.pieces[{}] lists vertex {} again", i, v);
    }
  }
  return {};
}

std::string rows_fault(Proof& proof, const std::vector<FoldedPiece>& folded, Effort& effort) {
  std::vector<PlacedRow> rows;
  for (std::size_t i = 0; i < folded.size(); ++i) {
    for (Row& row : proof.pieces[i].rows) rows.push_back({&folded[i].graph, &row});
  }
  auto fault = find_false_row(rows, row_step_limit, effort);
  if (!fault) return {};
  std::size_t piece = 0;
  while (fault->first >= proof.pieces[piece].rows.size()) fault->first -= proof.pieces[piece++].rows.size();
  return fmt::format("proof.pieces[{}].rows[{}] {}", piece, fault->first, fault->second);
}

Checked check_under(const Graph& graph, const ExactWeights& weights, Proof& proof, Effort& effort,
                    std::vector<TreeBounds>* trees) {
  if (std::string fault = overlap_fault(proof, graph.size()); !fault.empty()) return {std::move(fault)};
  SubgraphCutter cutter(graph);
  std::vector<FoldedPiece> folded;
  for (const ProofPiece& piece : proof.pieces) {
    folded.push_back(fold_piece(cutter, weights, piece, effort));
    if (!folded.back().fault.empty())
      return {fmt::format("proof.pieces[{}].{}", folded.size() - 1, folded.back().fault)};
  }
  if (std::string fault = rows_fault(proof, folded, effort); !fault.empty()) return {std::move(fault)};

  Amount units;
  for (std::size_t i = 0; i < folded.size(); ++i) {
    TreeBounds tree;
    const Checked piece = check_piece(std::move(folded[i]), proof.pieces[i], effort, tree);
    if (!piece.fault.empty()) return {fmt::format("proof.pieces[{}].{}", i, piece.fault)};
    units += piece.bound;
    if (trees != nullptr) trees->push_back(std::move(tree));
  }

  // A program that has only doubles may have passed the bound on.
  const Amount proven = weights.unit() * units;
  if (proof.bound > proven && nearest_double(proof.bound) != nearest_double(proven)) {
    return {fmt::format("proof.bound is {}, but the pieces prove only {}", amount_text(proof.bound),
                        amount_text(proven))};
  }
  return {"", proven};
}

}  // namespace

Checked check_piece(FoldedPiece folded, const ProofPiece& piece, Effort& effort, TreeBounds& tree) {
  const CondensedWeights condensed(std::move(folded.weights), piece.step);
  tree = check_tree(folded.graph, condensed.weights(), piece, effort);
  if (!tree.fault.empty()) return {tree.fault};
  if (piece.neighbourhoods.order.empty()) return {"", condensed.expanded(tree.below[0])};
  const Checked local = check_neighbourhoods(folded.graph, condensed.weights(), piece.neighbourhoods, effort);
  if (!local.fault.empty()) return {"neighbourhoods " + local.fault};
  return {"", condensed.expanded(std::max(tree.below[0], local.bound.get_num()))};
}

Checked check_proof(const Graph& graph, const ExactWeights& weights, Proof& proof, Effort& effort,
                    std::vector<TreeBounds>* trees) {
  Checked checked = check_under(graph, weights, proof, effort, trees);
  const std::optional<ExactWeights> earlier =
      checked.fault.empty() ? std::nullopt : earlier_meaning(graph, weights);
  if (!earlier) return checked;
  if (trees != nullptr) trees->clear();
  const Checked as_stored = check_under(graph, *earlier, proof, effort, trees);
  if (!as_stored.fault.empty()) return checked;
  return {.fault = "", .bound = converted_bound(as_stored.bound, *earlier, weights), .is_converted = true};
}

}  // namespace ptolemaic
