// The techniques that make the answer lighter.
#include "core/support/radix_sort.hpp"
#include "solve/search/crossover.hpp"
#include "solve/search/first_answer.hpp"
#include "solve/search/local_search.hpp"
#include "solve/solver/techniques.hpp"

namespace ptolemaic {
namespace {

/// As a Turn counts work, for each edge.
constexpr double belief_sweep_work = 7;
/// Beliefs hurry to end within this share of their time. The rest is for the fit test, and what follows.
constexpr double belief_share = 0.7;
/// A turn of annealing that gains less than this share, on a graph of at least so many vertices, suggests
/// that finer beliefs would do better, as they do on random graphs. They need this many passes to be finer.
constexpr double least_gain = 0.001;
constexpr std::size_t least_size_for_beliefs = 10'000;
constexpr double least_passes_for_beliefs = 12;
/// The finest end about 1% below the usual ones. So if those are this much above the incumbent, it is only
/// that annealing has converged.
constexpr double hopeless_beliefs = 1.015;
/// With fewer sweeps or passes than these, a search is not worth setting up.
constexpr double least_sweeps = 3;
constexpr double least_passes_to_search = 6;
/// Rounding and crossing take some passes more than their turn, which the search after them must make up.
constexpr double least_passes_to_round = 2;
/// For `last_digits`: only a few pieces get a tree, and a short one.
constexpr double most_small_trees = 20;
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

/// Runs `find` on the open pieces as one graph with its answer, and offers them the result.
void offer(State& state, bool is_minimal, const std::function<Flags(const Graph&, const Flags&)>& find) {
  Pieces& pieces = state.pieces();
  const std::vector<std::size_t> open = pieces.open();
  if (open.empty()) return;
  const double before = pieces.total_weight();
  const Pieces::United all = pieces.united(open);
  pieces.offer_united(open, find(all.graph, all.answer), is_minimal);
  state.post_gain(before - pieces.total_weight());
}

bool is_presolve_due(State& state, const Turn& /*turn*/) { return !state.is_presolved(); }
void presolve_now(State& state, const Turn& /*turn*/) { state.pieces(); }
void begin_presolve(State& state, const Turn& turn) {
  if (state.search.needs_first_answer) presolve_now(state, turn);
}

void begin_beliefs(State& state, const Turn& turn) {
  if (!state.search.needs_first_answer) return;
  offer(state, /*is_minimal=*/true, [&](const Graph& graph, const Flags& /*known*/) {
    const double affordable = turn.work / (belief_sweep_work * static_cast<double>(graph.edge_count() + 1));
    // Where a few sweeps of annealing beat any beliefs, those get the least time.
    const double most = state.search.is_by_windows ? least_belief_sweeps : usual_belief_sweeps;
    return first_answer(graph, Greedy(graph), std::clamp(affordable, least_belief_sweeps, most),
                        state.options.run_budget.share(belief_share), turn.threads);
  });
}

bool are_beliefs_due(State& state, const Turn& turn) {
  return state.search.was_in_vain && !state.search.are_beliefs_hopeless && turn.budget.limited() &&
         turn.work == infinity && has_passes(state, turn, least_passes_for_beliefs) && may_gain(state);
}

void refine_beliefs(State& state, const Turn& turn) {
  offer(state, /*is_minimal=*/false, [&](const Graph& graph, const Flags& known) {
    const Greedy greedy(graph);
    const auto answer_by = [&](double sweeps) {
      return first_answer(graph, greedy, sweeps, turn.budget.share(belief_share), turn.threads);
    };
    double& usual = state.search.weight_by_usual_beliefs;
    if (usual == 0) usual = weight_of(graph, answer_by(usual_belief_sweeps));
    state.search.are_beliefs_hopeless = usual > hopeless_beliefs * weight_of(graph, known);
    return state.search.are_beliefs_hopeless ? known : answer_by(most_belief_sweeps);
  });
}

bool is_rounding_due(State& state, const Turn& turn) {
  return !state.search.lp_point.empty() && !state.search.is_by_windows &&
         has_passes(state, turn, least_passes_to_round) && may_gain(state);
}

/// Annealing seldom changes its mind about hubs and heavy vertices, and the LP judges those better. So the
/// vertices are kept by their rising values, and that answer gets a short search and is crossed with the
/// incumbent.
void round_lp_point(State& state, const Turn& turn) {
  std::vector<double> values;
  for (const std::size_t piece : state.pieces().open()) {
    for (const Vertex v : state.pieces().kernel().pieces()[piece].original)
      values.push_back(state.search.lp_point[v]);
  }
  state.search.lp_point = {};
  offer(state, /*is_minimal=*/false, [&](const Graph& graph, const Flags& known) {
    Vertices order = first_vertices(graph.size());
    sort_for_keeping(graph, order);
    radix_sort(order, [&](Vertex v) { return radix_key(values[v]); });
    return cross(graph, local_search(graph, Greedy(graph).keep_in_order(order), search_options(state, turn)),
                 known);
  });
}

bool is_annealing_due(State& state, const Turn& /*turn*/) {
  return !state.search.has_stalled && may_gain(state);
}

void anneal(State& state, const Turn& turn) {
  State::Search& search = state.search;
  Pieces& pieces = state.pieces();
  SearchOptions options = search_options(state, turn);
  const bool waits_for_long_turn =
      search.is_by_windows && 2 * turn.budget.seconds_left() < turn.limit.seconds_left();
  if (waits_for_long_turn || options.sweeps < least_sweeps ||
      !has_passes(state, turn, least_passes_to_search))
    return;
  std::atomic<bool> was_cut_off{false};
  options.on_stop = [&](Stop reason) {
    if (reason != Stop::stalled) was_cut_off = true;
  };
  options.on_gain = [&](double gain) { state.post_gain(gain); };
  options.patience = state.options.patience;
  options.floor = state.floor();
  const double before = pieces.total_weight();
  search_open_pieces(pieces, std::move(options));
  search.has_stalled = state.options.patience < infinity && !was_cut_off;
  // A short turn by windows may all go into setting up, and says nothing for the beliefs.
  search.was_in_vain = !search.is_by_windows &&
                       pieces.graph(pieces.size() - 1).size() >= least_size_for_beliefs &&
                       pieces.total_weight() > (1 - least_gain) * before;
}

bool are_last_digits_due(State& state, const Turn& /*turn*/) {
  return !state.weights.is_exact() && !state.search.exact_bound && state.pieces().open().empty();
}

void settle_last_digits(State& state, const Turn& turn) {
  Proving proving(state.pieces().kernel(), state.weights, state.incumbent(), {.seed = state.options.seed});
  proving.begin({}, {}, turn);
  if (const auto open = static_cast<double>(proving.open_count()); open <= most_small_trees)
    proving.branch_and_cut(
        {.budget = turn.budget, .work = work_per_small_tree * open, .threads = turn.threads});
  proving.exchange(state.pieces());
  state.search.exact_bound = proving.finish(turn.budget).second;
}

}  // namespace

namespace technique {

const Technique presolve{.name = "presolve",
                         .side = Side::answer,
                         .begin = begin_presolve,
                         .is_due = is_presolve_due,
                         .work = presolve_now};
const Technique beliefs{.name = "beliefs",
                        .side = Side::answer,
                        .begin = begin_beliefs,
                        .is_due = are_beliefs_due,
                        .work = refine_beliefs};
const Technique rounding{.name = "rounding",
                         .side = Side::answer,
                         .is_due = is_rounding_due,
                         .work = round_lp_point,
                         .share = 0.2};
const Technique annealing{
    .name = "annealing", .side = Side::answer, .is_due = is_annealing_due, .work = anneal};
const Technique last_digits{
    .name = "enumeration", .side = Side::answer, .is_due = are_last_digits_due, .work = settle_last_digits};

}  // namespace technique
}  // namespace ptolemaic
