#include "solve/exact/solve_exact.hpp"

#include <algorithm>

#include "core/support/parallel.hpp"
#include "solve/exact/carry_over.hpp"
#include "solve/exact/piece_prover.hpp"
#include "solve/mesh/neighbourhood_bound.hpp"
#include "solve/schedule/scheduler.hpp"
#include "solve/search/improve.hpp"
#include "solve/search/local_search.hpp"

namespace ptolemaic {
namespace {

/// About 30 ms: what starting a tree would cost.
constexpr std::uint64_t enumeration_steps = 1'000'000;

/// A small piece is enumerated again between stretches of its rows and its tree, for about as long, up to
/// what the verifier allows one row.
constexpr std::uint64_t most_enumeration_steps = 100'000'000;
constexpr std::uint64_t steps_per_node = 100'000;

/// With a gap of this many vertices, more rows at the root gain more than a tree does.
constexpr double hopeless_gap = 40;

/// Each activity gets at least this share of the time of the one that gains fastest. A tree gains ever more
/// slowly, and then all at once.
constexpr double least_search_share = 0.05;
constexpr double least_rows_share = 0.2;
constexpr double least_tree_share = 0.5;

constexpr double first_slice_seconds = 0.1;
constexpr std::size_t most_small_trees = 20;

/// The bound for meshes has mostly converged in this share of the time, and the search then still gains.
constexpr double neighbourhood_share = 0.5;

/// A proof of this many numbers is some 500 MB of text, and takes minutes to check. The trees then go on
/// without one.
constexpr std::size_t largest_proof = 100'000'000;

/// Writing, passing on, reading and checking a tree takes about this share of the time that growing it did.
constexpr double checking_share = 0.05;

/// Passes over the graph to get past a certificate that leaves a hopeless gap.
constexpr double passes_to_gain = 150;

bool is_hopeless(const Flags& answer, double bound_ratio) {
  return static_cast<double>(listed(answer).size()) * (1 - bound_ratio) > hopeless_gap;
}

class ExactSolver {
 public:
  ExactSolver(const Graph& graph, const ExactWeights& weights, const Answer& start,
              const ExactOptions& options, double pass_seconds, Progress& progress)
      : graph_(graph),
        weights_(weights),
        start_(start),
        options_(options),
        progress_(progress),
        pass_seconds_(pass_seconds),
        budget_(options.budget.less(passes_to_hand_on * pass_seconds)),
        pieces_(listed(start.deleted, false).empty()
                    ? first_pieces(graph, {.budget = options.budget, .threads = options.threads})
                    : Pieces(graph)) {
    pieces_.offer_whole(start.deleted);
    post_progress();
  }

  ExactAnswer run() {
    std::vector<WeightedRows> known(pieces_.size());
    if (!options_.known_rows) {
      if (!options_.only_small_trees) search({.budget = budget_.share(0.2), .patience = 30});
    } else if (!take_known_rows(known)) {
      search({.budget = budget_});
      return {conclude()};
    }
    bound_each_piece(std::move(known));
    budget_.limited() && !options_.only_small_trees ? share_the_time() : finish_each_tree();

    ExactAnswer result{{}, 0, Proof()};
    Whole units;
    Whole proven;
    for (std::size_t piece = 0; piece < provers_.size(); ++piece) {
      provers_[piece]->end_rows(budget_);
      pieces_.replace(piece, provers_[piece]->incumbent());
      units += provers_[piece]->bound();
      auto [evidence, bound] = provers_[piece]->take_proof();
      result.proof->pieces.push_back(std::move(evidence));
      proven += bound;
    }
    result.proof->parts = static_cast<std::uint32_t>(options_.part.count);
    result.proof->bound = weights_.unit() * proven;
    return {conclude(), weights_.unit() * units, std::move(result.proof)};
  }

 private:
  Flags conclude() { return pieces_.conclude(graph_, {Flags(graph_.size(), 1)}).deleted; }

  /// False if carrying them over, and checking them a second time, would cost more than further rows could
  /// gain.
  bool take_known_rows(std::vector<WeightedRows>& known) {
    constexpr double most_share = 0.15;
    const Certificate certificate = options_.known_rows();
    const bool is_priced = certificate.unpriced_bound.has_value();
    // Rows without prices will not catch up with it, so only the time for checking it is of interest.
    const bool is_out_of_reach =
        is_priced && is_hopeless_with(start_) && !is_mesh(pieces_.graph(pieces_.size() - 1), budget_);
    CarriedRows carried =
        carry_over(certificate, pieces_.kernel(), graph_.size(), budget_.share(most_share), options_.threads);
    const bool is_whole = carried.starts.size() == known.size() && !is_out_of_reach;
    budget_ = budget_.less(carried.seconds * (is_whole ? 2 : 1));
    known = std::move(carried.starts);
    return is_whole;
  }

  /// Whether the largest open piece's share of the gap that `known` leaves is too wide for a tree.
  [[nodiscard]] bool is_hopeless_with(const Answer& known) const {
    const double bound_ratio = known.lower_bound / pieces_.total_weight();
    const std::vector<std::size_t> open = pieces_.open();
    return !open.empty() && is_hopeless(pieces_.answer(open.back()), bound_ratio);
  }

  [[nodiscard]] bool is_mesh(const Graph& piece, const Budget& budget) const {
    const double share = static_cast<double>(piece.edge_count()) / static_cast<double>(graph_.edge_count());
    return suits_neighbourhood_bound(piece,
                                     budget.seconds_left() * options_.threads / (share * pass_seconds_));
  }

  void post_progress() {
    progress_.post_weight(pieces_.total_weight());
    progress_.post_bound(pieces_.total_bound() + all_ahead_);
  }

  /// Posts what the piece's rows will prove beyond its bound. Rounding them for the proof loses next to
  /// nothing.
  void post_rows(std::size_t piece, double bound_ratio) {
    const double ahead =
        std::max(0.0, (1 - 1e-4) * bound_ratio * pieces_.weight(piece) - pieces_.bound(piece));
    all_ahead_ += ahead - std::exchange(ahead_[piece], ahead);
    post_progress();
  }

  /// True if the rows have stalled.
  bool advance_rows(std::size_t piece, const Budget& budget, unsigned threads) {
    return provers_[piece]->advance_rows(budget, threads,
                                         [&](double bound_ratio) { post_rows(piece, bound_ratio); });
  }

  /// Passes what the piece's prover has found on to the search and the progress line.
  void sync_with(std::size_t piece) {
    const PieceProver& prover = *provers_[piece];
    pieces_.offer(piece, prover.incumbent());
    pieces_.raise_bound(piece, prover.is_done() && options_.part.count == 1
                                   ? infinity
                                   : Amount(prover.bound() * weights_.unit() / weights_.scale()).get_d());
    post_rows(piece, prover.is_at_rows() ? prover.bound_ratio() : 0);
  }

  void search(SearchOptions options) {
    options.seed = seed_for(options_.seed, ++searches_);
    options.threads = options_.threads;
    options.floor = start_.lower_bound;
    options.on_gain = [&](double gain) { progress_.post_gain(gain); };
    search_open_pieces(pieces_, std::move(options));
    for (std::size_t piece = 0; piece < provers_.size(); ++piece) {
      if (!provers_[piece]->is_done()) provers_[piece]->offer(pieces_.answer(piece));
    }
  }

  [[nodiscard]] std::vector<std::size_t> unproven() const {
    std::vector<std::size_t> open;
    for (std::size_t piece = 0; piece < provers_.size(); ++piece) {
      if (!provers_[piece]->is_done()) open.push_back(piece);
    }
    return open;
  }

  /// Enumerates the small pieces, and gives the others their first rows.
  void bound_each_piece(std::vector<WeightedRows> known) {
    const Jagged<Fold> folds = pieces_.kernel().folds_by_piece();
    provers_.resize(pieces_.size());
    parallel_for(provers_.size(), options_.threads, [&](std::size_t piece, unsigned /*worker*/) {
      provers_[piece] = std::make_unique<PieceProver>(pieces_.kernel().pieces()[piece], folds[piece],
                                                      weights_, pieces_.answer(piece));
      if (pieces_.solved(piece) || !budget_.spent()) provers_[piece]->enumerate(enumeration_steps);
    });

    const std::vector<std::size_t> open = unproven();
    if (options_.only_small_trees && open.size() > most_small_trees) budget_ = Budget(0);
    std::vector<std::size_t> sizes(open.size());
    std::ranges::transform(open, sizes.begin(),
                           [&](std::size_t piece) { return pieces_.graph(piece).size(); });
    share_out(sizes, budget_.share(0.5), options_.threads,
              [&](std::size_t i, const Budget& budget, unsigned threads) {
                PieceProver& prover = *provers_[open[i]];
                prover.begin_rows(std::move(known[open[i]]), budget, seed_for(options_.seed, open[i]));
                // The many small pieces end their rows here, side by side.
                const Budget own = budget.limited() ? budget.at_most(first_slice_seconds) : budget;
                if (advance_rows(open[i], own, threads)) prover.end_rows(budget_);
              });
    for (std::size_t piece = 0; piece < provers_.size(); ++piece) sync_with(piece);
  }

  [[nodiscard]] bool is_beyond_a_tree(std::size_t piece) const {
    return options_.part.count == 1 &&
           is_hopeless(provers_[piece]->incumbent(), provers_[piece]->bound_ratio());
  }

  /// The budget, less what it will take to finish and check the proof.
  [[nodiscard]] Budget budget_for_work() const {
    double seconds = checking_share * tree_seconds_;
    for (const auto& prover : provers_) seconds += prover->seconds_to_finish();
    return budget_.less(seconds);
  }

  void grow_tree(std::size_t piece, std::size_t most_nodes, const Budget& budget) {
    const double began = now();
    provers_[piece]->grow_tree(most_nodes, budget, options_.threads, options_.part,
                               seed_for(options_.seed, piece));
    tree_seconds_ += now() - began;
    sync_with(piece);
    if (proof_size() > largest_proof) provers_[piece]->freeze_proof();
  }

  [[nodiscard]] std::size_t proof_size() const {
    return std::transform_reduce(provers_.begin(), provers_.end(), std::size_t{0}, std::plus<>(),
                                 [](const auto& prover) { return prover->proof_size(); });
  }

  void enumerate(std::size_t piece, std::uint64_t steps) {
    provers_[piece]->enumerate(std::min(steps, most_enumeration_steps));
    sync_with(piece);
  }

  /// Without a clock: a search follows each stretch of the tree, and both double.
  void finish_each_tree() {
    constexpr std::size_t longest_stretch = 1U << 16U;
    for (const std::size_t piece : unproven()) {
      for (std::size_t nodes = 256; !provers_[piece]->is_done() && !budget_.spent();
           nodes = std::min(2 * nodes, longest_stretch)) {
        grow_tree(piece, nodes, budget_);
        if (options_.only_small_trees) break;
        if (!provers_[piece]->is_done() && !budget_.spent()) enumerate(piece, nodes * steps_per_node);
        if (!provers_[piece]->is_done()) search({.budget = budget_, .sweeps = static_cast<double>(nodes)});
      }
    }
  }

  void try_neighbourhoods() {
    const std::vector<std::size_t> open = unproven();
    double size_left = 0;
    for (const std::size_t piece : open) size_left += pieces_.graph(piece).size();
    for (const std::size_t piece : open) {
      const double size = pieces_.graph(piece).size();
      if (is_beyond_a_tree(piece) && is_mesh(pieces_.graph(piece), budget_.share(size / size_left)))
        provers_[piece]->try_neighbourhoods(budget_.share(neighbourhood_share * size / size_left),
                                            options_.threads);
      size_left -= size;
      sync_with(piece);
    }
  }

  /// With a clock: the search and each piece get time slices by what they gain.
  void share_the_time() {
    try_neighbourhoods();
    Schedule schedule{.budget = [&] { return budget_for_work(); },
                      .is_done = [&] { return unproven().empty(); },
                      .seconds_per_pass = pass_seconds_,
                      .threads = options_.threads};
    for (const std::size_t piece : unproven()) {
      schedule.activities.push_back(
          {.work = [this, piece](const TimeSlice& slice) { return prove_for(piece, slice); },
           .is_over = [&prover =
                           *provers_[piece]] { return prover.is_done() || prover.rests_on_neighbourhoods(); },
           .least_share = is_beyond_a_tree(piece) ? least_rows_share : least_tree_share});
    }
    schedule.activities.push_back({.work = [&](const TimeSlice& slice) { return search_for(slice.budget); },
                                   .is_over = [] { return false; },
                                   .least_share = least_search_share});
    if (!run_schedule(schedule)) progress_.stopped_by(Stop::time_limit);
  }

  /// Each of these two returns by how much the gap has closed.
  double search_for(const Budget& budget) {
    const double before = pieces_.total_weight();
    search({.budget = budget});
    return before - pieces_.total_weight();
  }

  double prove_for(std::size_t piece, const TimeSlice& slice) {
    PieceProver& prover = *provers_[piece];
    const auto gap = [&] { return (1 - prover.bound_ratio()) * pieces_.weight(piece); };
    const double before = gap();
    const double seconds = slice.budget.seconds_left();
    if (prover.is_at_rows()) {
      if (advance_rows(piece, slice.budget, slice.threads)) prover.end_rows(budget_);
    } else {
      // A node that is cut off is lost, so it may run well past the slice.
      while (!slice.budget.spent() && !prover.is_done() && !budget_for_work().spent())
        grow_tree(piece, 1, budget_for_work().at_most(10 * seconds));
    }
    if (!prover.is_done())
      prover.enumerate_for(std::min(2 * seconds, slice.limit.seconds_left() / 2), most_enumeration_steps);
    sync_with(piece);
    return before - gap();
  }

  const Graph& graph_;
  const ExactWeights& weights_;
  const Answer& start_;
  const ExactOptions& options_;
  Progress& progress_;
  double pass_seconds_;
  Budget budget_;
  Pieces pieces_;
  std::vector<std::unique_ptr<PieceProver>> provers_;
  std::vector<double> ahead_ = std::vector<double>(pieces_.size());  ///< See `post_rows`.
  std::atomic<double> all_ahead_{0};
  std::uint64_t searches_ = 0;
  double tree_seconds_ = 0;
};

}  // namespace

ExactAnswer solve_exact(const Graph& graph, const ExactWeights& weights, const Answer& start,
                        const ExactOptions& options, Progress& progress) {
  const double pass = seconds_per_pass(graph);
  const bool is_far_from_proof =
      options.known_rows && is_hopeless(start.deleted, start.lower_bound / weight_of(graph, start.deleted));
  if (!options.budget.less((is_far_from_proof ? passes_to_gain : passes_to_set_up) * pass).spent()) {
    ExactAnswer answer = ExactSolver(graph, weights, start, options, pass, progress).run();
    if (!answer.proof) progress.stopped_by(Stop::time_limit);
    return answer;
  }
  progress.stopped_by(Stop::time_limit);
  return {listed(start.deleted, false).empty() ? greedy_answer(graph) : start.deleted};
}

bool is_beyond_trees(const Graph& graph) {
  constexpr std::size_t most_edges = 100'000;
  if (graph.edge_count() <= most_edges) return false;
  const Kernel kernel(graph);
  return !kernel.pieces().empty() && kernel.pieces().back().graph.edge_count() > most_edges;
}

}  // namespace ptolemaic
