// Exact solving, in outline. Presolve cuts the graph into pieces, whose optima add up. Each piece has an
// incumbent from the local search, and a dual bound that must rise to meet it: by enumeration if the piece is
// small, and otherwise by rows and then a tree of branch and cut.
#include "solve/exact/solve_exact.hpp"

#include "solve/clique_forest/greedy.hpp"
#include "solve/exact/carry_over.hpp"
#include "solve/exact/timed_proving.hpp"
#include "solve/schedule/scheduler.hpp"

namespace ptolemaic {
namespace {

/// Without a certificate, the search goes first, for this share of the time or until its patience ends.
constexpr double first_search_share = 0.2;
constexpr double first_search_patience = 30;
/// Carrying a certificate's rows over to the pieces may take this share of the time.
constexpr double carry_over_share = 0.15;
/// Passes over the graph to get past a certificate whose gap is too wide for a tree.
constexpr double passes_to_gain = 150;
/// Without a clock, a tree grows in stretches of this many nodes, which double.
constexpr std::size_t first_stretch = 256;
constexpr std::size_t longest_stretch = 65'536;
/// The steps of enumeration that take about as long as a node.
constexpr std::uint64_t steps_per_node = 100'000;
/// For `only_small_trees`: with more unproven pieces, none gets one.
constexpr std::size_t most_small_trees = 20;
/// A piece of more edges needs priced rows, which a proof cannot hold.
constexpr std::size_t most_edges_for_tree = 100'000;

bool has_time_to_gain(const Graph& graph, const Answer& start, const ExactOptions& options,
                      double seconds_per_pass) {
  const bool is_far_from_proof =
      options.known_rows &&
      is_too_wide_for_tree(start.deleted, start.lower_bound / weight_of(graph, start.deleted));
  return !options.budget.less((is_far_from_proof ? passes_to_gain : passes_to_set_up) * seconds_per_pass)
              .spent();
}

/// The certificate's rows, as a start for each piece. Nothing if no proof is likely to pass the certificate.
/// Takes the time for checking the rows off the `budget`.
std::optional<std::vector<WeightedRows>> rows_to_start_from(const ProofSearch& state, double known_bound,
                                                            Budget& budget, double seconds_per_pass) {
  const Pieces& pieces = state.pieces();
  const Certificate certificate = state.options().known_rows();
  const std::vector<std::size_t> open = pieces.open();
  const bool has_prices = certificate.unpriced_bound.has_value();
  const bool is_out_of_reach =
      has_prices && !open.empty() &&
      is_too_wide_for_tree(pieces.answer(open.back()), known_bound / pieces.total_weight()) &&
      !is_mesh(state, pieces.size() - 1, budget, seconds_per_pass);
  // Even then this is worth doing, since it shows how long the certificate takes to check.
  CarriedRows carried = carry_over(certificate, pieces.kernel(), state.graph().size(),
                                   budget.share(carry_over_share), state.options().threads);
  const bool are_of_use = carried.starts.size() == pieces.size() && !is_out_of_reach;
  budget = budget.less(carried.seconds * (are_of_use ? 2 : 1));
  if (!are_of_use) return std::nullopt;
  return std::move(carried.starts);
}

/// Reproducible: each stretch of the tree is followed by as much enumeration and search.
void prove_without_clock(ProofSearch& state, std::size_t piece, const Budget& budget) {
  const auto is_done = [&] { return state.prover(piece).is_done(); };
  for (std::size_t nodes = first_stretch; !is_done() && !budget.spent();
       nodes = std::min(2 * nodes, longest_stretch)) {
    state.grow_tree(piece, nodes, budget);
    if (state.options().only_small_trees) return;
    if (!is_done() && !budget.spent()) state.enumerate(piece, nodes * steps_per_node);
    if (!is_done()) state.search({.budget = budget, .sweeps = static_cast<double>(nodes)});
  }
}

}  // namespace

ExactAnswer solve_exact(const Graph& graph, const ExactWeights& weights, const Answer& start,
                        const ExactOptions& options, Progress& progress) {
  const double pass = seconds_per_pass(graph);
  if (!has_time_to_gain(graph, start, options, pass)) {
    progress.stopped_by(Stop::time_limit);
    return {.deleted = listed(start.deleted, false).empty() ? greedy_answer(graph) : start.deleted};
  }
  Budget budget = options.budget.less(passes_to_hand_on * pass);
  ProofSearch state(graph, weights, start, options, progress);

  // Start from what is known.
  std::vector<WeightedRows> known_rows(state.pieces().size());
  if (!options.known_rows) {
    if (!options.only_small_trees)
      state.search({.budget = budget.share(first_search_share), .patience = first_search_patience});
  } else if (auto rows = rows_to_start_from(state, start.lower_bound, budget, pass)) {
    known_rows = std::move(*rows);
  } else {
    state.search({.budget = budget});
    progress.stopped_by(Stop::time_limit);
    return {.deleted = state.answer()};
  }

  // Bound each piece.
  state.make_provers(budget);
  if (options.only_small_trees && state.unproven().size() > most_small_trees) budget = Budget(0);
  state.bound_roots(std::move(known_rows), budget);

  // Close the gaps.
  if (budget.limited() && !options.only_small_trees) {
    if (!prove_within(state, budget, pass)) progress.stopped_by(Stop::time_limit);
  } else {
    for (const std::size_t piece : state.unproven()) prove_without_clock(state, piece, budget);
  }
  return state.finish(budget);
}

bool is_beyond_trees(const Graph& graph) {
  if (graph.edge_count() <= most_edges_for_tree) return false;
  const Kernel kernel(graph);
  return !kernel.pieces().empty() && kernel.pieces().back().graph.edge_count() > most_edges_for_tree;
}

}  // namespace ptolemaic
