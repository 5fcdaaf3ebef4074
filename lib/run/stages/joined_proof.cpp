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
  CheckedProof given{read_proof(run)};
  Effort effort(threads);
  const Checked checked =
      check_proof(run.graph().graph, run.working().weights(), given.proof, effort, &given.trees);
  if (!checked.fault.empty()) refuse("{}", checked.fault);
  given.is_earlier = checked.is_converted;
  if (!given.is_earlier) given.proof.bound = checked.bound;
  const auto [entry, is_first] = best_.try_emplace(given.proof.parts);
  is_first ? static_cast<void>(entry->second = std::move(given)) : join(run, entry->second, std::move(given));
}

std::optional<Proof> JoinedProof::finish(const Artifact& run) {
  if (best_.empty()) return std::nullopt;
  CheckedProof best = std::move(best_.extract(best_.begin()).mapped());
  for (auto& [parts, other] : best_) join(run, best, std::move(other));
  return std::move(best.proof);
}

void JoinedProof::join(const Artifact& run, CheckedProof& best, CheckedProof other) {
  if (!std::ranges::equal(best.proof.pieces, other.proof.pieces, is_same_piece) || best.is_earlier ||
      other.is_earlier) {
    if (other.proof.bound > best.proof.bound) best = std::move(other);
    return;
  }
  const ExactWeights& weights = run.working().weights();
  SubgraphCutter cutter(run.graph().graph);
  Effort effort(1, UINT64_MAX);
  Amount units;
  for (std::size_t i = 0; i < best.trees.size(); ++i) {
    ProofPiece& piece = best.proof.pieces[i];
    const auto bound_of_piece = [&] {
      const Checked joined =
          check_piece(fold_piece(cutter, weights, piece, effort), piece, effort, best.trees[i]);
      if (!joined.fault.empty()) fail("internal error: in the joined proof, {}", joined.fault);
      return joined.bound;
    };
    piece = joined_piece(piece, {piece, best.trees[i]}, {other.proof.pieces[i], other.trees[i]});
    Amount bound = bound_of_piece();
    if (NeighbourhoodBound& rival = other.proof.pieces[i].neighbourhoods; !rival.order.empty()) {
      std::swap(piece.neighbourhoods, rival);
      const Amount with_rival = bound_of_piece();
      if (with_rival < bound) std::swap(piece.neighbourhoods, rival);
      bound = std::max(bound, with_rival);
    }
    units += bound;
  }
  best.proof.bound = weights.unit() * units;
  best.proof.parts = std::max(best.proof.parts, other.proof.parts);
}

}  // namespace ptolemaic
