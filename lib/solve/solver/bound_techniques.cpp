// The techniques that raise the bound, and leave evidence for it.
//
// A certificate and a proof do not add up, so the time goes to one of them. The rows of a certificate come
// first, since they can have prices. The proof takes the lead once they have tailed off near the answer, or
// when the bound for meshes has passed them. On a small graph with no certificate, it leads from the start.
#include "solve/mesh/neighbourhood_bound.hpp"
#include "solve/solver/techniques.hpp"

namespace ptolemaic {
namespace {

/// Of the first cover and its first solve, for each edge.
constexpr double work_to_begin_rows = 1000;
/// A piece of more edges gains by priced rows before it has a tree.
constexpr std::size_t most_edges_to_begin_with_proof = 10'000;
/// A graph of more edges is not presolved just to find that out.
constexpr std::size_t most_edges_to_ask_kernel = 100'000;
/// In vertices. No tree closes a wider gap.
constexpr double widest_gap_for_tree = 40;

bool begins_with_proof(State& state) {
  const Known& known = state.known;
  if (state.options.part.count > 1) return true;
  if (known.certified > 0 || known.proven > 0) return known.proven >= known.certified;
  return state.graph.edge_count() <= most_edges_to_ask_kernel &&
         std::ranges::all_of(state.pieces().kernel().pieces(), [](const Subgraph& piece) {
           return piece.graph.edge_count() <= most_edges_to_begin_with_proof;
         });
}

bool are_rows_due(State& state, const Turn& /*turn*/) {
  const bool can_begin =
      state.options.work >= work_to_begin_rows * static_cast<double>(state.graph.edge_count());
  return state.uses(technique::rows) && can_begin && !state.certificate && !state.proof_leads;
}

void add_rows(State& state, const Turn& turn) {
  if (!state.bounding) {
    const double started = now();
    const Certificate known = state.known.certificate();
    state.bounding.emplace(state.graph, known, turn, state.options.seed).set_answer(state.incumbent());
    if (!known.rows.empty()) state.seconds_to_check_known = (now() - started) / 2;
    state.post_bound(state.bounding->value());
  }
  state.bounding->advance(turn, state.options.stall, [&](double value) { state.post_bound(value); });
  if (state.bounding->is_over()) state.certify(turn);
}

/// Whether the proof should have the bound's time, now that it is there to be had.
bool is_proof_due(State& state, const Turn& turn) { return !are_rows_due(state, turn) && !state.is_closed(); }

bool suits_mesh_bound(const State& state, const Graph& piece, const Turn& turn) {
  const double share =
      static_cast<double>(piece.edge_count()) / static_cast<double>(state.graph.edge_count());
  return suits_neighbourhood_bound(
      piece, turn.budget.seconds_left() * turn.threads / (share * state.seconds_per_pass()));
}

/// That is decided once, as soon as there is a bound to judge the gap by.
bool is_mesh_bound_due(State& state, const Turn& turn) {
  if (state.has_open_mesh) return *state.has_open_mesh;
  const bool has_bound = state.proving || state.bounding;
  if (!has_bound || turn.work < infinity || state.options.part.count > 1) return false;
  const auto [weight, bound] = state.standing(Side::bound);
  const bool is_wide =
      static_cast<double>(listed(state.incumbent()).size()) * (1 - bound / weight) > widest_gap_for_tree;
  const auto is_mesh = [&] {
    const std::vector<Subgraph>& pieces = state.pieces().kernel().pieces();
    return !pieces.empty() &&
           suits_mesh_bound(state, pieces.back().graph,
                            {.budget = turn.limit.share(0.5), .threads = state.options.threads});
  };
  return *(state.has_open_mesh = is_wide && is_mesh());
}

void bound_meshes(State& state, const Turn& turn) {
  state.has_open_mesh = false;
  Proving& proving = state.begin_proof(turn);
  // The rest of the turn is for rounding the bound.
  proving.bound_meshes(turn.share(0.9),
                       [&](const Graph& piece) { return suits_mesh_bound(state, piece, turn); });
  state.proof_leads = !state.bounding || proving.value() > state.bounding->value();
}

bool is_enumeration_due(State& state, const Turn& turn) {
  return is_proof_due(state, turn) && (!state.proving || state.proving->may_enumerate(turn));
}

void enumerate(State& state, const Turn& turn) {
  if (state.proving) return state.proving->enumerate(turn);
  state.begin_proof(turn);  // The first try comes with the provers.
}

void choose_lead(State& state, const Turn& /*turn*/) { state.proof_leads = begins_with_proof(state); }

bool is_tree_due(State& state, const Turn& turn) {
  return is_proof_due(state, turn) && (!state.proving || state.proving->open_count() > 0);
}

void grow_trees(State& state, const Turn& turn) { state.begin_proof(turn).branch_and_cut(turn); }

}  // namespace

namespace technique {

const Technique neighbourhoods{.name = "neighbourhoods",
                               .side = Side::bound,
                               .is_due = is_mesh_bound_due,
                               .work = bound_meshes,
                               .can_pause = false};
const Technique rows{.name = "rows", .side = Side::bound, .is_due = are_rows_due, .work = add_rows};
const Technique enumeration{.name = "enumeration",
                            .side = Side::bound,
                            .is_due = is_enumeration_due,
                            .work = enumerate,
                            .share = 0.5};
const Technique tree{
    .name = "tree", .side = Side::bound, .begin = choose_lead, .is_due = is_tree_due, .work = grow_trees};

}  // namespace technique
}  // namespace ptolemaic
