#include "solve/exact/timed_proving.hpp"

#include "solve/mesh/neighbourhood_bound.hpp"
#include "solve/schedule/scheduler.hpp"

namespace ptolemaic {
namespace {

/// Each activity gets at least this share of the time of the one that gains fastest. A tree gains ever more
/// slowly, and then all at once.
constexpr double least_search_share = 0.05;
constexpr double least_rows_share = 0.2;
constexpr double least_tree_share = 0.5;
/// The bound for meshes has mostly converged in this share of the time, and the search then still gains.
constexpr double mesh_share = 0.5;

bool is_beyond_a_tree(const ProofSearch& state, std::size_t piece) {
  const PieceProver& prover = state.prover(piece);
  return state.options().part.count == 1 && is_too_wide_for_tree(prover.incumbent(), prover.bound_ratio());
}

/// Each gets time by its size.
void bound_meshes(ProofSearch& state, const Budget& budget, double seconds_per_pass) {
  const std::vector<std::size_t> open = state.unproven();
  double size_left = 0;
  for (const std::size_t piece : open) size_left += state.pieces().graph(piece).size();
  for (const std::size_t piece : open) {
    const double size = state.pieces().graph(piece).size();
    if (is_beyond_a_tree(state, piece) &&
        is_mesh(state, piece, budget.share(size / size_left), seconds_per_pass))
      state.try_mesh_bound(piece, budget.share(mesh_share * size / size_left));
    size_left -= size;
  }
}

// Each of these two works for a slice, and returns by how much the gap has closed.

double search_for(ProofSearch& state, const TimeSlice& slice) {
  const double before = state.pieces().total_weight();
  state.search({.budget = slice.budget});
  return before - state.pieces().total_weight();
}

double prove_for(ProofSearch& state, std::size_t piece, const TimeSlice& slice, const Budget& budget) {
  const PieceProver& prover = state.prover(piece);
  const auto gap = [&] { return (1 - prover.bound_ratio()) * state.pieces().weight(piece); };
  const auto budget_left = [&] { return budget.less(state.seconds_to_finish()); };
  const double before = gap();
  const double seconds = slice.budget.seconds_left();
  if (prover.is_at_rows()) {
    state.advance_rows(piece, slice.budget, budget, slice.threads);
  } else {
    // A node that is cut off is lost, so it may run well past the slice.
    while (!slice.budget.spent() && !prover.is_done() && !budget_left().spent())
      state.grow_tree(piece, 1, budget_left().at_most(10 * seconds));
  }
  // A small piece may still yield to a longer enumeration.
  if (!prover.is_done()) state.enumerate_for(piece, std::min(2 * seconds, slice.limit.seconds_left() / 2));
  return before - gap();
}

}  // namespace

bool is_mesh(const ProofSearch& state, std::size_t piece, const Budget& budget, double seconds_per_pass) {
  const Graph& graph = state.pieces().graph(piece);
  const double share =
      static_cast<double>(graph.edge_count()) / static_cast<double>(state.graph().edge_count());
  return suits_neighbourhood_bound(
      graph, budget.seconds_left() * state.options().threads / (share * seconds_per_pass));
}

bool prove_within(ProofSearch& state, const Budget& budget, double seconds_per_pass) {
  bound_meshes(state, budget, seconds_per_pass);
  Schedule schedule{.budget = [&] { return budget.less(state.seconds_to_finish()); },
                    .is_done = [&] { return state.unproven().empty(); },
                    .seconds_per_pass = seconds_per_pass,
                    .threads = state.options().threads};
  for (const std::size_t piece : state.unproven()) {
    const PieceProver* const prover = &state.prover(piece);
    schedule.activities.push_back(
        {.work = [&, piece](const TimeSlice& slice) { return prove_for(state, piece, slice, budget); },
         .is_over = [prover] { return prover->is_done() || prover->rests_on_neighbourhoods(); },
         .least_share = is_beyond_a_tree(state, piece) ? least_rows_share : least_tree_share});
  }
  schedule.activities.push_back({.work = [&](const TimeSlice& slice) { return search_for(state, slice); },
                                 .is_over = [] { return false; },
                                 .least_share = least_search_share});
  return run_schedule(schedule);
}

}  // namespace ptolemaic
