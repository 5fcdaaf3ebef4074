#include "solve/exact/piece_prover.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <utility>

#include "solve/bound/quick_rows.hpp"
#include "solve/classes/class_rules.hpp"
#include "solve/exact/piece_enumeration.hpp"

namespace ptolemaic {
namespace {

constexpr double work_per_enumeration_step = 30;
/// A third of what the verifier allows one row.
constexpr double most_enumeration_steps = 100'000'000;
/// A piece that is this quickly solved gets its proof however short the turn.
constexpr double least_enumeration_steps = 100'000;

/// The kernel compares and adds doubles. This does the same again exactly, as the verifier will.
std::vector<Whole> folded_weights(const Subgraph& piece, std::span<const Fold> folds,
                                  const ExactWeights& weights) {
  std::unordered_map<Vertex, Whole> changed;
  const auto weight = [&](Vertex v) {
    const auto found = changed.find(v);
    return found != changed.end() ? found->second : weights.multiple(v);
  };
  for (const auto& [gone, heir, twins] : folds)
    changed[heir] = twins ? Whole(weight(heir) + weight(gone)) : std::min(weight(heir), weight(gone));
  std::vector<Whole> folded(piece.original.size());
  std::ranges::transform(piece.original, folded.begin(), weight);
  return folded;
}

}  // namespace

PieceProver::PieceProver(const Subgraph& piece, std::span<const Fold> folds, const ExactWeights& weights,
                         Flags answer)
    : graph_(piece.graph),
      proof_{.vertices = piece.original},
      condensed_(folded_weights(piece, folds, weights)),
      incumbent_(std::move(answer)),
      primal_bound_(total_of(condensed_.weights(), incumbent_)) {
  for (const Fold& fold : folds) proof_.folds.emplace_back(fold.gone, fold.heir);
  proof_.step = condensed_.step();
}

void PieceProver::offer(const Flags& answer) {
  const Whole weight = total_of(condensed_.weights(), answer);
  if (weight >= primal_bound_) return;
  bound_ratio_ *= Amount(Amount(primal_bound_) / weight).get_d();
  primal_bound_ = weight;
  incumbent_ = answer;
  if (tree_) tree_->offer(answer);
}

bool PieceProver::resume(ProofPiece earlier, const Budget& budget, std::uint64_t seed) {
  if (earlier.vertices != proof_.vertices || earlier.folds != proof_.folds || earlier.step != proof_.step)
    return false;
  const ProofNode& root = earlier.nodes.front();
  if (earlier.nodes.size() > 1 || !root.dominated.empty()) {
    tree_.emplace(graph_, condensed_.weights(), incumbent_, Multipliers(), TreePart(), seed).resume(earlier);
    return true;
  }
  set_root(multipliers_of(root, shared_rows(earlier)));
  if (is_done()) return true;

  WeightedRows start;
  const int length = bit_length(primal_bound_);
  const double to_kernels_weights = weight_of(graph_, incumbent_) / scaled_double(primal_bound_, length);
  for (std::size_t r = 0; r < root_.rows.size(); ++r) {
    start.rows.push_back(*root_.rows[r]);
    start.multipliers.push_back(std::ldexp(root_.values[r], std::min(0, root_.shift - length)) *
                                to_kernels_weights);
  }
  begin_rows(std::move(start), budget, seed);
  return true;
}

std::uint64_t PieceProver::steps_in(const Turn& turn) const {
  const double work = std::min(turn.work, 1e9 * turn.budget.seconds_left() / slowness_);
  return static_cast<std::uint64_t>(
      std::clamp(work / work_per_enumeration_step, least_enumeration_steps, most_enumeration_steps));
}

bool PieceProver::may_enumerate(const Turn& turn) const {
  return !is_done() && graph_.size() <= rules_for(graph_).largest_small_graph() &&
         steps_in(turn) >= 2 * failed_steps_;
}

void PieceProver::enumerate(const Turn& turn) {
  if (!may_enumerate(turn)) return;
  failed_steps_ = steps_in(turn);
  const double started = now();
  Enumeration found = enumerate_piece(graph_, condensed_.weights(), incumbent_, failed_steps_);
  slowness_ = 1e9 * (now() - started) / (work_per_enumeration_step * static_cast<double>(failed_steps_));
  offer(found.answer);
  if (found.row) close_with(std::move(*found.row), std::move(found.nodes));
}

void PieceProver::close_with(Row row, std::vector<ProofNode> nodes) {
  tree_.reset();
  rows_.reset();
  proof_.rows = {std::move(row)};
  proof_.nodes = std::move(nodes);
  dual_bound_ = primal_bound_;
  bound_ratio_ = 1;
  frozen_bound_ = bound();
}

void PieceProver::begin_rows(WeightedRows start, const Budget& budget, std::uint64_t seed) {
  shift_ = std::max(0, bit_length(primal_bound_) - exact_weight_bits);
  std::vector<double> costs;
  for (const Whole& weight : condensed_.weights())
    costs.push_back(scaled_double(std::min(weight, primal_bound_), shift_));
  scaled_graph_ = graph_.with_weights(std::move(costs));

  for (double& multiplier : start.multipliers)
    multiplier *= scaled_primal_bound() / weight_of(graph_, incumbent_);
  start.value = value_of(start, scaled_graph_.weights());
  if (const bool is_resumed = !root_.rows.empty(); !is_resumed) {
    WeightedRows quick = quick_bound(scaled_graph_, budget, 1).rows;
    if (quick.value >= start.value) start = std::move(quick);
  }
  bound_ratio_ = start.value / scaled_primal_bound();
  // A proof has no priced rows, so there is no cover.
  rows_.emplace(scaled_graph_, FirstRows{.rows = std::move(start)}, scaled_primal_bound(), seed);
}

bool PieceProver::advance_rows(const Turn& turn, const std::function<void(double)>& on_round) {
  // What a tree would gain is mostly the higher bar.
  constexpr StallRule rule{.least_progress = 0.002, .yields_to_tree = true};
  if (!rows_) return true;
  const bool has_ended = rows_->advance({scaled_graph_, incumbent_}, rule, turn,
                                        [&] { on_round(rows_->value() / scaled_primal_bound()); });
  bound_ratio_ = rows_->value() / scaled_primal_bound();
  return has_ended;
}

void PieceProver::end_rows(const Budget& budget) {
  if (!rows_) return;
  WeightedRows found = rows_->finish({scaled_graph_, incumbent_}, budget, 1);
  rows_.reset();
  if (found.rows.empty()) return;

  constexpr int multiplier_bits = 28;
  const int exponent = std::ilogb(std::max(std::ranges::max(found.multipliers), 1e-100)) - multiplier_bits;
  Multipliers root{.shift = exponent + shift_};
  for (std::size_t r = 0; r < found.rows.size(); ++r)
    root.add(std::make_shared<const Row>(std::move(found.rows[r])),
             std::ldexp(found.multipliers[r], -exponent));
  set_root(std::move(root));
}

void PieceProver::set_root(Multipliers root) {
  const NodeBound bound(condensed_.weights(), {Flags(graph_.size()), Flags(graph_.size())}, root);
  dual_bound_ = bound.value();
  bound_ratio_ = bound.share_of(primal_bound_);
  root_ = std::move(root);
}

std::size_t PieceProver::grow_tree(std::size_t most_nodes, const Budget& budget, unsigned threads,
                                   TreePart part, std::uint64_t seed) {
  end_rows(budget);
  if (is_done()) return 0;
  if (!tree_) tree_.emplace(graph_, condensed_.weights(), incumbent_, root_, part, seed);
  const std::size_t solved = tree_->grow(most_nodes, budget, threads);
  offer(tree_->incumbent());
  return solved;
}

void PieceProver::freeze_proof() {
  if (!tree_ || frozen_bound_) return;
  tree_->write(proof_);
  tree_->stop_recording();
  frozen_bound_ = bound();
}

std::pair<ProofPiece, Whole> PieceProver::take_proof() {
  freeze_proof();
  if (frozen_bound_) return {std::move(proof_), *frozen_bound_};
  for (const SharedRow& row : root_.rows) proof_.rows.push_back(*row);
  proof_.nodes = {
      {.rows = first_vertices(root_.rows.size()), .multipliers = root_.values, .shift = root_.shift}};
  return {std::move(proof_), bound()};
}

}  // namespace ptolemaic
