// The techniques that raise the bound, and leave evidence for it.
//
// A certificate and a proof do not add up, so the time goes to one of them. The certificate comes first,
// since it can have prices and scopes. The proof takes the lead once its rows have tailed off near the
// answer. On a small graph with no certificate, the proof leads from the start. If a small graph's gap is too
// wide for a tree, the other kind of evidence gets a look. It takes the lead if it is well ahead, or rests on
// scopes.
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
constexpr double widest_gap_for_tree = 30;
/// A look has this share of a turn, and takes the lead by closing this share of the gap.
constexpr double look_share = 0.3;
constexpr double least_gain_of_look = 0.1;
/// On one thread, writing, reading and checking a transfer takes as long as a pass spends on this many
/// vertices or edges.
constexpr double items_per_transfer = 1.6;

bool is_small(State& state) {
  return state.graph.edge_count() <= most_edges_to_ask_kernel &&
         std::ranges::all_of(state.pieces().kernel().pieces(), [](const Subgraph& piece) {
           return piece.graph.edge_count() <= most_edges_to_begin_with_proof;
         });
}

bool begins_with_proof(State& state) {
  const Known& known = state.known;
  if (state.options.part.count > 1) return true;
  return known.certified > 0 || known.proven > 0 ? known.proven >= known.certified : is_small(state);
}

bool is_gap_wide(const State& state) {
  const auto [weight, bound] = state.standing(Side::bound);
  return static_cast<double>(listed(state.incumbent()).size()) * (1 - bound / weight) > widest_gap_for_tree;
}

bool is_well_ahead(const State& state, double value, double rival) {
  return value - rival > least_gain_of_look * (state.standing(Side::bound).weight - rival);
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
    if (!known.rows.empty()) state.seconds_to_check = (now() - started) / 2;
    state.post_bound(state.bounding->value());
  }
  state.bounding->advance(turn, state.options.stall, state.uses(technique::neighbourhoods),
                          [&](double value) { state.post_bound(value); });
  if (state.bounding->is_over()) state.certify(turn);
}

/// Whether the proof should have the bound's time, now that it is there to be had.
bool is_proof_due(State& state, const Turn& turn) { return !are_rows_due(state, turn) && !state.is_closed(); }

bool is_cooling_due(State& state, const Turn& turn) {
  if (state.certificate || (state.proof_leads && !(state.proving && is_gap_wide(state)))) return false;
  if (state.bounding) return state.bounding->may_cool(turn);
  return state.proof_leads && state.uses(technique::rows) && state.options.part.count == 1 &&
         state.graph.traits().keeps_cliques;
}

void cool(State& state, const Turn& turn) {
  if (!state.bounding) add_rows(state, turn.share(look_share));
  const bool awaits_start = state.uses(technique::rounding) && state.is_presolved() &&
                            !state.search.is_by_windows && !state.bounding->rests_on_scopes();
  state.bounding->cool(turn, /*seeks_start=*/awaits_start);
  if (awaits_start && state.bounding->rests_on_scopes()) state.ends_round = true;
  state.post_bound(state.bounding->value());
  const auto items = static_cast<double>(state.graph.size() + state.graph.edge_count());
  const double passes =
      items_per_transfer * state.bounding->transfer_count() / items / std::sqrt(state.options.threads);
  state.seconds_to_check = std::max(state.seconds_to_check, passes * state.seconds_per_pass());
  if (!state.proof_leads) return;
  state.proof_leads = !state.bounding->rests_on_scopes() &&
                      !is_well_ahead(state, state.bounding->value(), state.proving->value());
}

/// A proof can contract the graph, which for forests may uncover cliques that no row of a certificate sees.
bool is_look_at_proof_due(State& state, const Turn& /*turn*/) {
  return state.bounding && !state.certificate && !state.proving && is_gap_wide(state) && is_small(state);
}

void look_at_proof(State& state, const Turn& turn) {
  const Turn brief{.budget = turn.budget, .work = turn.work, .threads = turn.threads};
  state.begin_proof(brief).branch_and_cut(brief);
  state.proof_leads = is_well_ahead(state, state.proving->value(), state.bounding->value());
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
                               .is_due = is_cooling_due,
                               .work = cool,
                               .wants_whole_round = true};
const Technique first_look{.name = "tree",
                           .side = Side::bound,
                           .is_due = is_look_at_proof_due,
                           .work = look_at_proof,
                           .share = look_share};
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
