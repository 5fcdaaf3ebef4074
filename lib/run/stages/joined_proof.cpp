#include "run/stages/joined_proof.hpp"

#include <algorithm>

#include "core/weights/working_graph.hpp"
#include "files/artifact/proof_section.hpp"

namespace ptolemaic {
namespace {

/// Copies nodes from one tree, in order, with the rows that they use.
class TreeReader {
 public:
  TreeReader(const ProofPiece& piece, const TreeBounds& bounds)
      : piece_(piece), bounds_(bounds), numbers_(piece.rows.size(), none) {}

  [[nodiscard]] const ProofNode& node() const { return piece_.nodes[at_]; }
  [[nodiscard]] const Whole& own() const { return bounds_.own[at_]; }
  [[nodiscard]] const Whole& below() const { return bounds_.below[at_]; }

  /// Goes past one node, or with `whole` past its subtree, and copies that to `target` if there is one.
  void pass(bool whole, ProofPiece* target) {
    for (std::size_t due = 1; due > 0; ++at_) {
      due = !whole ? 0 : node().branch == none ? due - 1 : due + 1;
      if (target == nullptr) continue;
      for (std::uint32_t& row : target->nodes.emplace_back(node()).rows) {
        if (numbers_[row] == none) {
          numbers_[row] = static_cast<std::uint32_t>(target->rows.size());
          target->rows.push_back(piece_.rows[row]);
        }
        row = numbers_[row];
      }
    }
  }

 private:
  const ProofPiece& piece_;
  const TreeBounds& bounds_;
  std::vector<std::uint32_t> numbers_;
  std::size_t at_ = 0;
};

ProofPiece joined_piece(const ProofPiece& model, TreeReader first, TreeReader second) {
  ProofPiece joined{model.vertices, model.folds, model.step, {}, {}, model.neighbourhoods};
  for (std::size_t due = 1; due > 0;) {
    const bool is_shared = first.node().branch != none && first.node().branch == second.node().branch &&
                           first.node().fixes_nothing() && second.node().fixes_nothing();
    const bool takes_first = is_shared ? first.own() >= second.own() : first.below() >= second.below();
    first.pass(!is_shared, takes_first ? &joined : nullptr);
    second.pass(!is_shared, takes_first ? nullptr : &joined);
    due = is_shared ? due + 1 : due - 1;
  }
  return joined;
}

bool is_same_piece(const ProofPiece& a, const ProofPiece& b) {
  return a.vertices == b.vertices && a.folds == b.folds && a.step == b.step;
}

}  // namespace

void JoinedProof::add(const Artifact& run, unsigned threads) {
  if (!run.has("proof")) return;
  const Graph& graph = run.graph().graph;
  const ExactWeights& weights = run.working().weights();
  Proof proof = read_proof(run);
  std::vector<TreeBounds> trees;
  Effort effort(threads);
  const Checked checked = check_proof(graph, weights, proof, effort, &trees);
  if (!checked.fault.empty()) refuse("{}", checked.fault);
  proof.bound = checked.bound;

  if (proof_ && std::ranges::equal(proof_->pieces, proof.pieces, is_same_piece)) {
    SubgraphCutter cutter(graph);
    Amount units;
    for (std::size_t i = 0; i < trees.size(); ++i) {
      ProofPiece& piece = proof.pieces[i];
      const auto bound_of = [&] {
        const Checked joined =
            check_piece(fold_piece(cutter, weights, piece, effort), piece, effort, trees[i]);
        if (!joined.fault.empty()) fail("internal error: in the joined proof, {}", joined.fault);
        return joined.bound;
      };
      piece = joined_piece(piece, {proof_->pieces[i], trees_[i]}, {piece, trees[i]});
      Amount bound = bound_of();
      if (NeighbourhoodBound& other = proof_->pieces[i].neighbourhoods; !other.order.empty()) {
        std::swap(piece.neighbourhoods, other);
        const Amount with_other = bound_of();
        if (with_other < bound) std::swap(piece.neighbourhoods, other);
        bound = std::max(bound, with_other);
      }
      units += bound;
    }
    proof.bound = weights.unit() * units;
  }
  if (proof_ && proof_->bound > proof.bound) return;
  proof_ = std::move(proof);
  trees_ = std::move(trees);
}

}  // namespace ptolemaic
