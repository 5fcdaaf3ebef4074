// The proof for one piece of the kernel. The piece has an incumbent and a dual bound, both in whole units of
// weight, and is done when they meet. The bound rises in one of two ways:
//
//     enumerate                                   for a small piece, at any time
//     begin_rows, advance_rows, end_rows,         the usual way: cutting planes at the root until they tail
//         then grow_tree                          off, and then branch and cut
//
// Each can be paused, and `take_proof` gives the evidence for whatever has been reached.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>

#include "core/weights/condensed_weights.hpp"
#include "core/weights/exact_weights.hpp"
#include "solve/bound/row_generation.hpp"
#include "solve/exact/tree.hpp"
#include "solve/presolve/kernel.hpp"

namespace ptolemaic {

class PieceProver {
 public:
  /// `piece` must outlive it.
  PieceProver(const Subgraph& piece, std::span<const Fold> folds, const ExactWeights& weights, Flags answer);
  PieceProver(const PieceProver&) = delete;
  PieceProver& operator=(const PieceProver&) = delete;

  /// Takes a valid answer if it is lighter.
  void offer(const Flags& answer);

  /// Goes on from an earlier proof that has passed its check, in place of `begin_rows`. False if that is for
  /// another piece.
  bool resume(ProofPiece earlier, const Budget& budget, std::uint64_t seed);

  /// Whether the piece is small, and the turn much longer than any in which enumeration has failed.
  [[nodiscard]] bool may_enumerate(const Turn& turn) const;
  /// Solves it outright if it may, unless that takes longer than the turn.
  void enumerate(const Turn& turn);

  /// Begins to bound the piece by rows alone: from `start`, whose multipliers are for the kernel's weights,
  /// or from quick ones if they prove as much.
  void begin_rows(WeightedRows start, const Budget& budget, std::uint64_t seed);

  /// Goes on with those. True if they have stalled, and are worth less now than a tree would be.
  /// `on_round` hears the `bound_ratio`.
  bool advance_rows(const Turn& turn, const std::function<void(double)>& on_round);

  /// Makes them the root.
  void end_rows(const Budget& budget);
  [[nodiscard]] bool is_at_rows() const { return rows_.has_value(); }

  /// Makes the tree from the root if need be, and grows it as `Tree::grow` does.
  std::size_t grow_tree(std::size_t most_nodes, const Budget& budget, unsigned threads, TreePart part,
                        std::uint64_t seed);

  [[nodiscard]] const Flags& incumbent() const { return incumbent_; }

  /// Whether nothing is left to do, at least in this part of the tree.
  [[nodiscard]] bool is_done() const { return tree_ ? tree_->is_done() : dual_bound_ >= primal_bound_; }

  /// The dual bound before rounding, over the weight of the incumbent.
  [[nodiscard]] double bound_ratio() const { return tree_ ? tree_->bound_ratio() : bound_ratio_; }

  /// The dual bound, in units.
  [[nodiscard]] Whole bound() const { return condensed_.expanded(tree_ ? tree_->bound() : dual_bound_); }
  [[nodiscard]] std::size_t proof_size() const { return tree_ && !frozen_bound_ ? tree_->proof_size() : 0; }

  /// Keeps the proof as it is now, and lets the tree go on without one.
  void freeze_proof();

  /// The evidence, and the bound in units that it proves.
  std::pair<ProofPiece, Whole> take_proof();

 private:
  [[nodiscard]] std::uint64_t steps_in(const Turn& turn) const;
  void set_root(Multipliers root);

  /// Ends the work, with evidence that the answer is the best.
  void close_with(Row row, std::vector<ProofNode> nodes);

  [[nodiscard]] double scaled_primal_bound() const { return scaled_double(primal_bound_, shift_); }

  const Graph& graph_;
  ProofPiece proof_;
  CondensedWeights condensed_;
  Flags incumbent_;
  Whole primal_bound_;  ///< Its weight.

  // For the methods that work in doubles: the weights over 2^`shift_`, none above that of the first answer.
  int shift_ = 0;
  Graph scaled_graph_;
  std::optional<RowGeneration> rows_;

  std::uint64_t failed_steps_ = 0;
  double slowness_ = 1;  ///< The time of the last enumeration, over what its work suggests.
  Multipliers root_;
  Whole dual_bound_;
  double bound_ratio_ = 0;
  std::optional<Tree> tree_;
  std::optional<Whole> frozen_bound_;  ///< What `proof_` proves, once that is final.
};

}  // namespace ptolemaic
