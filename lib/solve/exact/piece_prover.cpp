#include "solve/exact/piece_prover.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <utility>

#include "solve/bound/quick_rows.hpp"
#include "solve/classes/class_rules.hpp"
#include "solve/enumeration/small_solver.hpp"
#include "solve/mesh/neighbourhood_bound.hpp"

namespace ptolemaic {
namespace {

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

/// Doubles hold sums of whole numbers with this many bits, and a rank row takes them as coefficients.
constexpr int exact_bits = 44;

}  // namespace

PieceProver::PieceProver(const Subgraph& piece, std::span<const Fold> folds, const ExactWeights& weights,
                         Flags answer)
    : graph_(piece.graph),
      proof_{piece.original},
      condensed_(folded_weights(piece, folds, weights)),
      incumbent_(std::move(answer)),
      weight_(total_of(condensed_.weights(), incumbent_)) {
  for (const Fold& fold : folds) proof_.folds.emplace_back(fold.gone, fold.heir);
  proof_.step = condensed_.step();
}

void PieceProver::offer(const Flags& answer) {
  const Whole weight = total_of(condensed_.weights(), answer);
  if (weight >= weight_) return;
  bound_ratio_ *= Amount(Amount(weight_) / weight).get_d();
  weight_ = weight;
  incumbent_ = answer;
  if (tree_) tree_->offer(answer);
}

void PieceProver::set_root(Multipliers root) {
  const NodeBound bound(condensed_.weights(), {Flags(graph_.size()), Flags(graph_.size())}, root);
  bound_ = bound.value();
  bound_ratio_ = bound.share_of(weight_);
  root_ = std::move(root);
}

void PieceProver::enumerate_for(double seconds, std::uint64_t most_steps) {
  const double steps = seconds_per_step_ > 0 ? seconds / seconds_per_step_ : 0;
  enumerate(static_cast<std::uint64_t>(std::min(steps, static_cast<double>(most_steps))));
}

void PieceProver::enumerate(std::uint64_t step_limit) {
  // A try that is not much longer than the last would fail too.
  if (graph_.size() > rules_for(graph_).largest_small_graph() || step_limit < 2 * failed_steps_) return;
  failed_steps_ = step_limit;
  const double started = thread_seconds();
  try_to_enumerate(step_limit);
  seconds_per_step_ = (thread_seconds() - started) / static_cast<double>(step_limit + 1);
}

void PieceProver::try_to_enumerate(std::uint64_t step_limit) {
  const Vertices order = dense_first_order(graph_);
  if (bit_length(weight_) > exact_bits) return enumerate_rounded(order, step_limit / 2);

  const Graph graph = graph_.with_weights(rounded_costs(0));
  // The first search suits dense pieces, and ends soon if at all. The second suits sparse ones.
  std::optional<Flags> optimum = solve_small(graph, order, step_limit / 2);
  const bool by_counting = !optimum;
  if (by_counting) {
    const Subgraph ordered = induced(graph, order);
    const std::optional<Flags> found =
        rules_for(graph).solve_by_counting(ordered.graph, picked(incumbent_, order), step_limit);
    if (!found) return;
    ordered.write_back(*found, optimum.emplace(graph.size()));
  }
  offer(*optimum);
  settle({Row::Kind::rank, order, picked(graph.weights(), order), weight_.get_d(), by_counting},
         {{.rows = {0}, .multipliers = {1}}});
}

/// The weights are too long for a row, so they are rounded down. If the best answer stays best even with a
/// surcharge on its vertices, then keeping any of those costs more than the rounding has lost. With all of
/// them deleted, its weight is exact.
void PieceProver::enumerate_rounded(const Vertices& order, std::uint64_t step_limit) {
  const double surcharge = 2.0 * graph_.size();
  const int shift = bit_length(weight_) - exact_bits;
  std::vector<double> costs = rounded_costs(shift);
  if (const auto optimum = solve_small(graph_.with_weights(costs), order, step_limit)) offer(*optimum);

  Vertices deleted = listed(incumbent_);
  for (const Vertex v : deleted) costs[v] += surcharge;
  const auto rival = solve_small(graph_.with_weights(costs), order, step_limit);
  if (!rival || weight_of(costs, *rival) < weight_of(costs, incumbent_)) return;
  const Vertex last = deleted.back();
  deleted.pop_back();
  settle({Row::Kind::rank, order, picked(costs, order), weight_of(costs, incumbent_)},
         {{{}, {0}, {1}, shift, {}, deleted, last}, {}, {{}, {0}, {1}, shift}});
}

std::vector<double> PieceProver::rounded_costs(int shift) const {
  std::vector<double> costs;
  for (const Whole& weight : condensed_.weights())
    costs.push_back(Whole(std::min<Whole>(weight, 2 * weight_) >> shift).get_d());
  return costs;
}

void PieceProver::settle(Row row, std::vector<ProofNode> nodes) {
  tree_.reset();
  rows_.reset();
  proof_.rows = {std::move(row)};
  proof_.nodes = std::move(nodes);
  bound_ = weight_;
  bound_ratio_ = 1;
  frozen_bound_ = bound();
}

void PieceProver::try_neighbourhoods(const Budget& budget, unsigned threads) {
  auto [bound, value, seconds_to_check] = bound_by_neighbourhoods(rough_, budget, threads);
  bound.shift += shift_;
  const Whole proven = shifted_up(value, bound.shift);
  if (proven <= bound_ || scaled_double(proven, shift_) <= bound_ratio_ * goal()) return;
  bound_ = proven;
  bound_ratio_ = Amount(Amount(bound_) / weight_).get_d();
  root_ = {};
  rows_.reset();
  proof_.neighbourhoods = std::move(bound);
  seconds_to_check_neighbourhoods_ = seconds_to_check;
}

void PieceProver::begin_rows(WeightedRows start, const Budget& budget, std::uint64_t seed) {
  shift_ = std::max(0, bit_length(weight_) - exact_bits);
  std::vector<double> costs;
  for (const Whole& weight : condensed_.weights())
    costs.push_back(scaled_double(std::min(weight, weight_), shift_));
  rough_ = graph_.with_weights(std::move(costs));

  for (double& multiplier : start.multipliers) multiplier *= goal() / weight_of(graph_, incumbent_);
  start.value = value_of(start, rough_.weights());
  if (start.rows.empty()) start = quick_bound(rough_, budget, 1).rows;
  bound_ratio_ = start.value / goal();
  // A proof has no priced rows, so there is no cover.
  rows_.emplace(rough_, QuickBound{.rows = std::move(start)}, goal(), seed);
}

bool PieceProver::advance_rows(const Budget& budget, unsigned threads,
                               const std::function<void(double)>& on_round) {
  // What a tree would gain is mostly the higher bar.
  constexpr StallRule rule{.least_progress = 0.002, .yields_to_tree = true};
  if (!rows_) return true;
  if (budget.spent()) return false;
  const bool has_ended = rows_->advance({rough_, incumbent_}, rule, budget, budget, threads,
                                        [&] { on_round(rows_->value() / goal()); });
  bound_ratio_ = rows_->value() / goal();
  return has_ended;
}

void PieceProver::end_rows(const Budget& budget) {
  if (!rows_) return;
  WeightedRows found = rows_->finish({rough_, incumbent_}, budget, 1);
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

void PieceProver::grow_tree(std::size_t most_nodes, const Budget& budget, unsigned threads, TreePart part,
                            std::uint64_t seed) {
  end_rows(budget);
  if (is_done()) return;
  if (!tree_) tree_.emplace(graph_, condensed_.weights(), incumbent_, root_, part, seed);
  tree_->grow(most_nodes, budget, threads);
  offer(tree_->incumbent());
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
