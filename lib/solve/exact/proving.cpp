#include "solve/exact/proving.hpp"

#include "core/support/parallel.hpp"
#include "solve/bound/carry_over.hpp"

namespace ptolemaic {
namespace {

/// Of the first try at enumeration: what starting a tree would cost.
constexpr double first_enumeration_work = 30e6;
/// About the mean on a piece of a hundred vertices.
constexpr double work_per_node = 3e6;
/// A proof of this many numbers is some 500 MB of text, and takes minutes to check. The trees then go on
/// without one.
constexpr std::size_t largest_proof = 100'000'000;

}  // namespace

Proving::Proving(const Kernel& kernel, const ExactWeights& weights, const Flags& answer, Options options)
    : kernel_(kernel),
      weights_(weights),
      options_(std::move(options)),
      graph_size_(answer.size()),
      values_(kernel.pieces().size()) {
  const Jagged<Fold> folds = kernel.folds_by_piece();
  for (Flags& own : kernel.project(answer)) {
    const std::size_t piece = provers_.size();
    provers_.push_back(
        std::make_unique<PieceProver>(kernel.pieces()[piece], folds[piece], weights, std::move(own)));
  }
}

void Proving::for_each_piece(const Turn& turn, const std::function<bool(std::size_t)>& chosen,
                             const std::function<void(std::size_t, const Turn&)>& task) {
  const auto size_of = [&](std::size_t piece) { return chosen(piece) ? graph(piece).size() : 0; };
  share_out(provers_.size(), size_of, turn, [&](std::size_t piece, const Turn& share) {
    task(piece, share);
    note_value(piece, provers_[piece]->is_at_rows() ? provers_[piece]->bound_ratio() : 0);
  });
}

void Proving::begin(Proof earlier, Certificate known, const Turn& turn) {
  for (std::size_t r = 0; r < known.rows.size(); ++r) {
    if (known.rows[r].list() > 0) known.multipliers[r] = 0;  // A proof cannot hold them.
  }
  std::vector<FirstRows> starts = carry_over(known, graph_size_, kernel_.pieces(), kernel_.folds(), turn);
  for_each_piece(
      turn, [](std::size_t /*piece*/) { return true; },
      [&](std::size_t piece, const Turn& /*share*/) {
        PieceProver& prover = *provers_[piece];
        const std::uint64_t seed = seed_for(options_.seed, piece);
        const bool may_resume = piece < earlier.pieces.size() && options_.part.count == 1;
        if (may_resume && prover.resume(std::move(earlier.pieces[piece]), turn.limit, seed)) return;
        if (options_.enumerates)
          prover.enumerate({.budget = turn.limit.share(0.5), .work = first_enumeration_work});
        if (!prover.is_done()) prover.begin_rows(std::move(starts[piece].rows), turn.limit, seed);
      });
}

bool Proving::may_enumerate(const Turn& turn) const {
  return std::ranges::any_of(provers_, [&](const auto& prover) { return prover->may_enumerate(turn); });
}

void Proving::enumerate(const Turn& turn) {
  for_each_piece(
      turn, [&](std::size_t piece) { return provers_[piece]->may_enumerate(turn); },
      [&](std::size_t piece, const Turn& share) { provers_[piece]->enumerate(share); });
}

std::size_t Proving::open_count() const {
  return std::ranges::count_if(provers_, [](const auto& prover) { return !prover->is_done(); });
}

void Proving::branch_and_cut(const Turn& turn) {
  std::size_t room = largest_proof;
  for (const auto& prover : provers_) room -= std::min(room, prover->proof_size());
  const auto is_open = [&](std::size_t piece) { return !provers_[piece]->is_done(); };
  for_each_piece(turn, is_open, [&](std::size_t piece, const Turn& share) {
    PieceProver& prover = *provers_[piece];
    if (turn.budget.spent() || !prover.advance_rows(share, [&](double ratio) { note_value(piece, ratio); }))
      return;
    prover.end_rows(turn.limit);
    grow_tree(piece, share, prover.proof_size() + room);
  });
}

void Proving::grow_tree(std::size_t piece, const Turn& turn, std::size_t most_numbers) {
  PieceProver& prover = *provers_[piece];
  for (double nodes = 0; nodes * work_per_node < turn.work && !prover.is_done() && !turn.budget.spent();) {
    nodes += static_cast<double>(
        prover.grow_tree(1, turn.limit, turn.threads, options_.part, seed_for(options_.seed, piece)));
    if (prover.proof_size() > most_numbers) prover.freeze_proof();
    note_value(piece, 0);
  }
}

double Proving::weight(std::size_t piece) const {
  return weight_of(graph(piece), provers_[piece]->incumbent());
}

double Proving::bound(std::size_t piece) const {
  return Amount(provers_[piece]->bound() * weights_.unit() / weights_.scale()).get_d();
}

void Proving::note_value(std::size_t piece, double ratio_of_rows) {
  constexpr double kept_by_rounding = 1 - 1e-4;
  const double value = std::max(bound(piece), kept_by_rounding * ratio_of_rows * weight(piece));
  if (value > values_[piece]) options_.on_gain(value_ += value - std::exchange(values_[piece], value));
}

void Proving::exchange(Pieces& pieces) {
  for (std::size_t piece = 0; piece < provers_.size(); ++piece) {
    PieceProver& prover = *provers_[piece];
    prover.offer(pieces.answer(piece));
    pieces.replace(piece, prover.incumbent());
    pieces.raise_bound(piece, prover.is_done() && options_.part.count == 1 ? infinity : bound(piece));
  }
}

bool Proving::is_done() const {
  return std::ranges::all_of(provers_, [](const auto& prover) { return prover->is_done(); });
}

double Proving::weight() const {
  double total = 0;
  for (std::size_t piece = 0; piece < provers_.size(); ++piece) total += weight(piece);
  return total;
}

std::vector<PieceGap> Proving::gaps() const {
  std::vector<PieceGap> gaps;
  for (std::size_t piece = 0; piece < provers_.size(); ++piece)
    gaps.push_back(gap_of(graph(piece), weight(piece), values_[piece]));
  return gaps;
}

std::pair<Proof, Amount> Proving::finish(const Budget& budget) {
  Proof proof{.parts = static_cast<std::uint32_t>(options_.part.count)};
  Amount found;
  for (const auto& prover : provers_) {
    prover->end_rows(budget);
    found += weights_.unit() * prover->bound();
    auto [evidence, units] = prover->take_proof();
    proof.pieces.push_back(std::move(evidence));
    proof.bound += weights_.unit() * units;
  }
  return {std::move(proof), std::move(found)};
}

}  // namespace ptolemaic
