#include "solve/exact/proof_search.hpp"

#include "core/support/parallel.hpp"
#include "solve/search/improve.hpp"
#include "solve/search/local_search.hpp"

namespace ptolemaic {
namespace {

/// In vertices. No tree closes a wider gap.
constexpr double widest_gap_for_tree = 40;
/// About 30 ms: what starting a tree would cost.
constexpr std::uint64_t first_enumeration_steps = 1'000'000;
/// A third of what the verifier allows one row.
constexpr std::uint64_t most_enumeration_steps = 100'000'000;
/// The first rows of all pieces get this share of the time, and those of one piece at most these seconds.
constexpr double root_share = 0.5;
constexpr double root_seconds = 0.1;
/// A proof of this many numbers is some 500 MB of text, and takes minutes to check. The trees then go on
/// without one.
constexpr std::size_t largest_proof = 100'000'000;
/// Writing, passing on, reading and checking a tree takes about this share of the time that growing it did.
constexpr double checking_share = 0.05;

Pieces presolve(const Graph& graph, const Answer& start, const ExactOptions& options) {
  const bool deletes_everything = listed(start.deleted, false).empty();
  Pieces pieces = deletes_everything
                      ? first_pieces(graph, {.budget = options.budget, .threads = options.threads})
                      : Pieces(graph);
  pieces.offer_whole(start.deleted);
  return pieces;
}

}  // namespace

bool is_too_wide_for_tree(const Flags& incumbent, double bound_ratio) {
  return static_cast<double>(listed(incumbent).size()) * (1 - bound_ratio) > widest_gap_for_tree;
}

ProofSearch::ProofSearch(const Graph& graph, const ExactWeights& weights, const Answer& start,
                         const ExactOptions& options, Progress& progress)
    : graph_(graph),
      weights_(weights),
      options_(options),
      progress_(progress),
      known_bound_(start.lower_bound),
      pieces_(presolve(graph, start, options)) {
  post_progress();
}

void ProofSearch::search(SearchOptions options) {
  options.seed = seed_for(options_.seed, ++searches_);
  options.threads = options_.threads;
  options.floor = known_bound_;
  options.on_gain = [&](double gain) { progress_.post_gain(gain); };
  search_open_pieces(pieces_, std::move(options));
  for (const std::size_t piece : unproven()) provers_[piece]->offer(pieces_.answer(piece));
}

void ProofSearch::make_provers(const Budget& budget) {
  const Jagged<Fold> folds = pieces_.kernel().folds_by_piece();
  provers_.resize(pieces_.size());
  parallel_for(provers_.size(), options_.threads, [&](std::size_t piece, unsigned /*worker*/) {
    provers_[piece] = std::make_unique<PieceProver>(pieces_.kernel().pieces()[piece], folds[piece], weights_,
                                                    pieces_.answer(piece));
    if (pieces_.solved(piece) || !budget.spent()) provers_[piece]->enumerate(first_enumeration_steps);
  });
}

std::vector<std::size_t> ProofSearch::unproven() const {
  std::vector<std::size_t> open;
  for (std::size_t piece = 0; piece < provers_.size(); ++piece) {
    if (!provers_[piece]->is_done()) open.push_back(piece);
  }
  return open;
}

void ProofSearch::bound_roots(std::vector<WeightedRows> known, const Budget& budget) {
  const std::vector<std::size_t> open = unproven();
  std::vector<std::size_t> sizes(open.size());
  std::ranges::transform(open, sizes.begin(), [&](std::size_t piece) { return pieces_.graph(piece).size(); });
  const auto bound_root = [&](std::size_t i, const Budget& share, unsigned threads) {
    const std::size_t piece = open[i];
    provers_[piece]->begin_rows(std::move(known[piece]), share, seed_for(options_.seed, piece));
    // The many small pieces end their rows here, side by side.
    const Budget slice = share.limited() ? share.at_most(root_seconds) : share;
    if (add_rows(piece, slice, threads)) provers_[piece]->end_rows(budget);
  };
  share_out(sizes, budget.share(root_share), options_.threads, bound_root);
  for (std::size_t piece = 0; piece < provers_.size(); ++piece) sync_with(piece);
}

/// True if the rows have tailed off.
bool ProofSearch::add_rows(std::size_t piece, const Budget& slice, unsigned threads) {
  return provers_[piece]->advance_rows(slice, threads, [&](double ratio) { post_rows(piece, ratio); });
}

void ProofSearch::advance_rows(std::size_t piece, const Budget& slice, const Budget& budget,
                               unsigned threads) {
  if (add_rows(piece, slice, threads)) provers_[piece]->end_rows(budget);
  sync_with(piece);
}

void ProofSearch::grow_tree(std::size_t piece, std::size_t most_nodes, const Budget& budget) {
  const double began = now();
  provers_[piece]->grow_tree(most_nodes, budget, options_.threads, options_.part,
                             seed_for(options_.seed, piece));
  tree_seconds_ += now() - began;
  sync_with(piece);
  std::size_t proof_size = 0;
  for (const auto& prover : provers_) proof_size += prover->proof_size();
  if (proof_size > largest_proof) provers_[piece]->freeze_proof();
}

void ProofSearch::enumerate(std::size_t piece, std::uint64_t steps) {
  provers_[piece]->enumerate(std::min(steps, most_enumeration_steps));
  sync_with(piece);
}

void ProofSearch::enumerate_for(std::size_t piece, double seconds) {
  provers_[piece]->enumerate_for(seconds, most_enumeration_steps);
  sync_with(piece);
}

void ProofSearch::try_mesh_bound(std::size_t piece, const Budget& budget) {
  provers_[piece]->try_neighbourhoods(budget, options_.threads);
  sync_with(piece);
}

double ProofSearch::seconds_to_finish() const {
  double seconds = checking_share * tree_seconds_;
  for (const auto& prover : provers_) seconds += prover->seconds_to_finish();
  return seconds;
}

Flags ProofSearch::answer() { return pieces_.conclude(graph_, {.deleted = Flags(graph_.size(), 1)}).deleted; }

ExactAnswer ProofSearch::finish(const Budget& budget) {
  Proof proof;
  Whole found_units;
  Whole proven_units;  // Fewer, if a proof was frozen.
  for (std::size_t piece = 0; piece < provers_.size(); ++piece) {
    PieceProver& prover = *provers_[piece];
    prover.end_rows(budget);
    pieces_.replace(piece, prover.incumbent());
    found_units += prover.bound();
    auto [evidence, units] = prover.take_proof();
    proof.pieces.push_back(std::move(evidence));
    proven_units += units;
  }
  proof.parts = static_cast<std::uint32_t>(options_.part.count);
  proof.bound = weights_.unit() * proven_units;
  return {.deleted = answer(), .lower_bound = weights_.unit() * found_units, .proof = std::move(proof)};
}

/// Passes the prover's incumbent and dual bound on to the search and the progress line.
void ProofSearch::sync_with(std::size_t piece) {
  const PieceProver& prover = *provers_[piece];
  const bool is_optimal = prover.is_done() && options_.part.count == 1;
  pieces_.offer(piece, prover.incumbent());
  pieces_.raise_bound(
      piece, is_optimal ? infinity : Amount(prover.bound() * weights_.unit() / weights_.scale()).get_d());
  post_rows(piece, prover.is_at_rows() ? prover.bound_ratio() : 0);
}

void ProofSearch::post_rows(std::size_t piece, double bound_ratio) {
  constexpr double kept_by_rounding = 1 - 1e-4;
  const double pending =
      std::max(0.0, kept_by_rounding * bound_ratio * pieces_.weight(piece) - pieces_.bound(piece));
  total_pending_bound_ += pending - std::exchange(pending_bound_[piece], pending);
  post_progress();
}

void ProofSearch::post_progress() {
  progress_.post_weight(pieces_.total_weight());
  progress_.post_bound(pieces_.total_bound() + total_pending_bound_);
}

}  // namespace ptolemaic
