// The techniques that make the answer lighter.
#include "solve/search/first_answer.hpp"
#include "solve/search/local_search.hpp"
#include "solve/search/rounded_start.hpp"
#include "solve/solver/techniques.hpp"

namespace ptolemaic {
namespace {

/// As a Turn counts work, for each edge.
constexpr double belief_sweep_work = 7;
/// Beliefs hurry to end within this share of their time. The rest is for the fit test, and what follows.
constexpr double belief_share = 0.7;
/// Finer beliefs need this many passes to be finer than the first.
constexpr double least_passes_for_beliefs = 30;
/// If they are this much heavier than the incumbent, it was not they that annealing could not improve on.
constexpr double hopeless_beliefs = 1.005;
/// With fewer sweeps or passes than these, a search is not worth setting up.
constexpr double least_sweeps = 3;
constexpr double least_passes_to_search = 6;
/// Rounding and crossing take some passes more than their turn, which the search after them must make up.
constexpr double least_passes_to_round = 2;
/// For `last_digits`: only a few pieces get a tree, and a short one.
constexpr std::size_t most_small_trees = 20;
constexpr double work_per_small_tree = 1e9;

/// Over the open pieces.
bool has_passes(State& state, const Turn& turn, double passes) {
  double edges = 0;
  for (const std::size_t piece : state.pieces().open())
    edges += static_cast<double>(state.pieces().graph(piece).edge_count());
  const double share = edges / static_cast<double>(state.graph.edge_count() + 1);
  return !turn.budget.less(passes * share * state.seconds_per_pass()).spent();
}

bool may_gain(State& state) {
  return !state.pieces().open().empty() && state.pieces().total_weight() > state.floor();
}

SearchOptions search_options(State& state, const Turn& turn) {
  return {.budget = turn.budget,
          .sweeps = turn.work / open_sweep_work(state.pieces()),
          .seed = seed_for(state.options.seed, state.search.count++),
          .threads = turn.threads};
}

/// Runs `find` on the open pieces as one graph with its answer, and offers them the result, which must be
/// minimal.
void offer_fresh_answer(State& state, const std::function<Flags(const Graph&, const Flags&)>& find) {
  Pieces& pieces = state.pieces();
  const std::vector<std::size_t> open = pieces.open();
  if (open.empty()) return;
  const double before = pieces.total_weight();
  const Pieces::United all = pieces.united(open);
  pieces.offer_united(open, find(all.graph, all.answer), /*is_minimal=*/true);
  state.post_gain(before - pieces.total_weight());
}

void begin_beliefs(State& state, const Turn& turn) {
  if (!state.search.needs_first_answer) return;
  offer_fresh_answer(state, [&](const Graph& graph, const Flags& /*known*/) {
    const double affordable = turn.work / (belief_sweep_work * static_cast<double>(graph.edge_count() + 1));
    // Where a few sweeps of annealing beat any beliefs, those get the least time.
    const double sweeps = state.search.gains_by_threads
                              ? least_belief_sweeps
                              : std::clamp(affordable, least_belief_sweeps, usual_belief_sweeps);
    return first_answer(graph, Greedy(graph), sweeps, state.options.run_budget.share(belief_share),
                        turn.threads);
  });
}

void refine_beliefs(State& state, const Turn& turn) {
  state.search.is_in_vain = false;
  state.search.follows_beliefs = true;
  if (!has_passes(state, turn, least_passes_for_beliefs)) return;
  offer_fresh_answer(state, [&](const Graph& graph, const Flags& known) {
    Flags found =
        first_answer(graph, Greedy(graph), most_belief_sweeps, turn.budget.share(belief_share), turn.threads);
    state.search.are_beliefs_hopeless = weight_of(graph, found) > hopeless_beliefs * weight_of(graph, known);
    return found;
  });
}

void round_lp_point(State& state, const Turn& turn) {
  Pieces& pieces = state.pieces();
  const double before = pieces.total_weight();
  try_rounded_start(pieces, std::exchange(state.search.lp_point, {}), search_options(state, turn));
  state.post_gain(before - pieces.total_weight());
}

void anneal(State& state, const Turn& turn) {
  State::Search& search = state.search;
  SearchOptions options = search_options(state, turn);
  options.patience = state.options.patience;
  options.floor = state.floor();
  options.on_gain = [&](double gain) { state.post_gain(gain); };
  std::atomic<bool> was_cut_off{false};
  options.on_stop = [&](Stop reason) {
    if (reason != Stop::stalled) was_cut_off = true;
  };
  const bool beliefs_may_follow = state.uses(technique::beliefs) && !search.are_beliefs_hopeless &&
                                  turn.budget.limited() && turn.work == infinity;
  if (!std::exchange(search.follows_beliefs, false) && beliefs_may_follow)
    options.on_vain = [&] { search.is_in_vain = true; };
  const bool waits_for_long_turn =
      search.gains_by_threads && 2 * turn.budget.seconds_left() < turn.limit.seconds_left();
  if (waits_for_long_turn || options.sweeps < least_sweeps ||
      !has_passes(state, turn, least_passes_to_search))
    return;
  search_open_pieces(state.pieces(), std::move(options));
  search.is_over = state.options.patience < infinity && !was_cut_off && !search.is_in_vain;
}

void settle_last_digits(State& state, const Turn& turn) {
  Proving proving(state.pieces().kernel(), state.weights, state.incumbent(), {.seed = state.options.seed});
  proving.begin({}, {}, turn);
  const auto open = static_cast<std::size_t>(
      std::ranges::count_if(proving.gaps(), [](const PieceGap& gap) { return gap.bound < gap.weight; }));
  const Turn own{.budget = turn.budget,
                 .work = work_per_small_tree * static_cast<double>(open),
                 .threads = turn.threads};
  // Once for the rows, and once for the trees.
  for (int step = 0; step < 2 && open <= most_small_trees; ++step) proving.branch_and_cut(own);
  proving.exchange(state.pieces());
  state.search.exact_bound = proving.finish(turn.budget).second;
}

}  // namespace

const Technique technique::presolve{
    .name = "presolve",
    .side = Side::answer,
    .begin =
        [](State& state, const Turn& /*turn*/) {
          if (state.search.needs_first_answer) state.pieces();
        },
    .is_due = [](State& state, const Turn& /*turn*/) { return !state.is_presolved(); },
    .work = [](State& state, const Turn& /*turn*/) { state.pieces(); }};

const Technique technique::beliefs{
    .name = "beliefs",
    .side = Side::answer,
    .begin = begin_beliefs,
    .is_due = [](State& state, const Turn& /*turn*/) { return state.search.is_in_vain; },
    .work = refine_beliefs};

const Technique technique::rounding{.name = "rounding",
                                    .side = Side::answer,
                                    .is_due =
                                        [](State& state, const Turn& turn) {
                                          return !state.search.lp_point.empty() &&
                                                 !state.search.gains_by_threads &&
                                                 has_passes(state, turn, least_passes_to_round) &&
                                                 may_gain(state);
                                        },
                                    .work = round_lp_point,
                                    .share = 0.2};

const Technique technique::annealing{
    .name = "annealing",
    .side = Side::answer,
    .is_due = [](State& state, const Turn& /*turn*/) { return !state.search.is_over && may_gain(state); },
    .work = anneal};

const Technique technique::last_digits{.name = "enumeration",
                                       .side = Side::answer,
                                       .is_due =
                                           [](State& state, const Turn& /*turn*/) {
                                             return !state.weights.is_exact() && !state.search.exact_bound &&
                                                    state.pieces().open().empty();
                                           },
                                       .work = settle_last_digits};

}  // namespace ptolemaic
