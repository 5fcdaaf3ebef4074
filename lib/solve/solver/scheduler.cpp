// The one loop that decides what runs when, with a clock or without.
//
// After the techniques' first steps and a short opening, the work goes in rounds. Each is twice as long as
// all before it, since one long cooling beats several short ones. The answer gets half of a round while it
// gains, and the bound the rest. Within a side's turn, each technique that is due works, in the order of the
// list.
//
// Lengths are in seconds if there is a deadline and no limit on work. Otherwise they are in counted work, the
// sides take turns, and the result is the same on any machine.
#include "core/support/parallel.hpp"
#include "solve/solver/techniques.hpp"

namespace ptolemaic {
namespace {

// Lengths, in passes over the graph.
/// Making the answer minimal, writing the artifact, passing it on and checking its answer.
constexpr double passes_to_hand_on = 2.5;
/// Beyond that, ending the evidence and checking it take this many, and this share of the time.
constexpr double passes_for_evidence = 4;
constexpr double checking_share = 0.05;
/// Enough for a first cooling, and for the rows to reach a point that is worth rounding.
constexpr double opening_passes = 24;
/// The search gets this many in it at the cost of the finishing, but no more than half of the time.
constexpr double owed_passes = 14;
/// With fewer than these, it would only presolve, and the bound has the threads instead.
constexpr double passes_to_begin_search = 8;
/// A turn of the search takes several to set itself up.
constexpr double least_round_passes = 30;
/// In seconds. A tiny graph is mostly solved in one.
constexpr double shortest_round = 0.05;
constexpr double round_growth = 2;
/// What stands for a second where work is counted, and for a pass, for each vertex and edge.
constexpr double work_per_second = 1e9;
constexpr double pass_seconds_per_item = 40e-9;

// The answer's share of the time.
constexpr double gaining_share = 0.5;
/// After a round in vain it keeps a quarter of its share, but no less than this: a longer cooling may yet
/// gain. A proof gains ever more slowly and then all at once, so it leaves less.
constexpr double least_share = 0.25;
constexpr double least_share_beside_proof = 0.05;
/// A search by windows takes dozens of passes to set up, and gains by every thread. It has one long turn:
/// this share, or half of the threads or of the time beside a technique that wants the whole round.
constexpr double share_by_windows = 0.8;

Budget less_finishing(const State& state) {
  const Budget budget = state.options.budget.less(passes_to_hand_on * state.seconds_per_pass());
  if (!state.options.wants_evidence) return budget;
  return budget.share(1 - checking_share).less(passes_for_evidence * state.seconds_per_pass());
}

class Scheduler {
 public:
  explicit Scheduler(State& state) : state_(state), options_(state.options), budget_(less_finishing(state)) {
    const auto items = static_cast<double>(state.graph.size() + state.graph.edge_count());
    pass_ = counts_work_ ? pass_seconds_per_item * items : state.seconds_per_pass();
    for (const Technique* technique : state.techniques)
      records_.push_back({.name = std::string(technique->name)});
  }

  Found run() {
    if (options_.work > 0 && !state_.is_closed()) {
      open();
      for (bool has_time = left() > 0; has_time && has_more_to_do();) has_time = run_round();
    }
    const Stop stop = reason_to_stop();
    Found found = state_.finish(options_.budget.less(passes_for_evidence * state_.seconds_per_pass()));
    found.stop = stop;
    found.records = records_;
    return found;
  }

 private:
  /// The techniques' first steps, and a short turn for each side. The bound gets its own whatever the time.
  void open() {
    const double owed_seconds =
        std::min(owed_passes * state_.seconds_per_pass(), options_.budget.seconds_left() / 2);
    const Turn whole{.budget = options_.budget, .work = options_.work, .threads = options_.threads};
    for (std::size_t i = 0; i < state_.techniques.size(); ++i) {
      if (state_.techniques[i]->begin != nullptr) record(i, state_.techniques[i]->begin, whole);
    }
    state_.exchange();
    if (state_.is_closed() || (counts_work_ && !next_of(Side::bound))) return;
    const double length = std::min(left(), std::max(shortest_round, opening_passes * pass_));
    const bool is_side_by_side =
        threads_for_passes(state_.graph.edge_count(), options_.threads) > 1 && can_work_side_by_side();
    Turn search = turn_of(is_side_by_side ? length : length / 2);
    if (options_.wants_evidence && search.budget.seconds_left() < owed_seconds)
      search.budget = search.budget.without_deadline().at_most(owed_seconds);
    const bool has_room_to_search = !search.budget.less(passes_to_begin_search * pass_).spent();
    if (!has_room_to_search && !state_.is_presolved() && next_of(Side::bound)) {
      work_alone(Side::bound, turn_of(length));
    } else if (is_side_by_side) {
      work_side_by_side(search, turn_of(length));
    } else {
      if (!search.budget.spent()) work_alone(Side::answer, search);
      work_alone(Side::bound, turn_of(length / 2));
    }
    counted_ = length;
  }

  /// False if it was the last for which there is time.
  bool run_round() {
    const std::optional<std::size_t> bounder = next_of(Side::bound);
    const bool is_undivided = bounder && state_.techniques[*bounder]->wants_whole_round;
    const double share = !bounder ? 1 : next_of(Side::answer) ? share_ : 0;
    const double elapsed = counts_work_ ? counted_ : now() - started_;
    const double planned = std::max({shortest_round, least_round_passes * pass_, round_growth * elapsed});
    const bool is_by_windows = bounder && share > 0 && state_.search.is_by_windows && !counts_work_;
    const bool is_last = !bounder || is_by_windows || left() < (2 + round_growth) * planned;
    const double length = is_last ? left() : planned;
    const double end = now() + length;
    const double weight_before = state_.standing(Side::answer).weight;

    was_cut_short_ = false;
    if (is_by_windows && !(is_undivided && can_work_side_by_side())) {
      if (is_undivided) record(*bounder, state_.techniques[*bounder]->work, strict_turn_of(length / 2));
      work_alone(Side::answer, turn_of(share_by_windows * (elapsed + length)));
    } else if (can_work_side_by_side()) {
      const Turn both = turn_of(is_undivided ? length : 2 * share * length);
      work_side_by_side(both, both);
    } else {
      // The search ends on time, and so goes second, to make up for a step of the bound that ran over.
      const double first = (1 - share) * length;
      if (share < 1) work_alone(Side::bound, is_last ? strict_turn_of(first) : turn_of(first));
      if (share > 0 && (counts_work_ || !was_cut_short_))
        work_alone(Side::answer, turn_of(is_last && !counts_work_ ? left() : share * length));
    }
    if (!counts_work_ && !was_cut_short_ && now() < end) work_alone(Side::bound, turn_of(end - now()));

    counted_ += length;
    const double least = state_.proof_leads ? least_share_beside_proof : least_share;
    const bool was_in_vain = state_.standing(Side::answer).weight >= weight_before && !was_cut_short_;
    share_ = was_in_vain ? std::max(share_ / 4, least) : gaining_share;
    return left() > 0 && (!is_last || was_cut_short_);
  }

  /// The search does not outlast rows that have tailed off, nor go on without end where nothing can prove it
  /// right.
  bool has_more_to_do() {
    const bool may_search_alone = !options_.wants_evidence || !(counts_work_ || state_.certificate);
    return !state_.is_closed() && (next_of(Side::bound) || (may_search_alone && next_of(Side::answer)));
  }

  Stop reason_to_stop() {
    if (options_.work == 0) return Stop::work;
    if (has_more_to_do()) return counts_work_ && !budget().spent() ? Stop::work : Stop::time_limit;
    return state_.search.has_stalled || state_.certificate || state_.proving ? Stop::stalled : Stop::work;
  }

  bool can_work_side_by_side() {
    return options_.threads > 1 && !counts_work_ && next_of(Side::answer) && next_of(Side::bound);
  }

  void work_side_by_side(Turn search, Turn proof) {
    search.threads /= 2;
    proof.threads -= search.threads;
    parallel_invoke(2, {[&] { take_turn(Side::answer, search); }, [&] { take_turn(Side::bound, proof); }});
    if (state_.exchange()) was_cut_short_ = true;
  }

  void work_alone(Side side, const Turn& turn) {
    if (!state_.is_closed() && take_turn(side, turn) && state_.exchange()) was_cut_short_ = true;
  }

  /// False if no technique is due. The first works even if the turn is over.
  bool take_turn(Side side, const Turn& turn) {
    bool has_worked = false;
    for (std::size_t i = 0; i < state_.techniques.size() && !(has_worked && turn.budget.spent()); ++i) {
      if (!is_due(i, side, turn)) continue;
      record(i, state_.techniques[i]->work, turn.share(state_.techniques[i]->share));
      has_worked = true;
    }
    if (side == Side::bound && state_.is_closed()) state_.ends_round = true;
    return has_worked;
  }

  /// Runs one of a technique's functions, and notes what it has gained.
  void record(std::size_t index, void (*function)(State&, const Turn&), const Turn& turn) {
    const Side side = state_.techniques[index]->side;
    const State::Standing before = state_.standing(side);
    const double began = now();
    function(state_, turn);
    const State::Standing after = state_.standing(side);
    records_[index].seconds += now() - began;
    records_[index].weight_gain += std::max(0.0, before.weight - after.weight);
    records_[index].bound_gain += std::max(0.0, after.bound - before.bound);
  }

  bool is_due(std::size_t index, Side side, const Turn& turn) {
    const Technique& technique = *state_.techniques[index];
    return technique.side == side && technique.is_due(state_, turn.share(technique.share));
  }

  /// The index of the side's first technique that is due in the time that is left.
  std::optional<std::size_t> next_of(Side side) {
    for (std::size_t i = 0; i < state_.techniques.size(); ++i) {
      if (is_due(i, side, turn_of(left()))) return i;
    }
    return std::nullopt;
  }

  [[nodiscard]] Budget budget() const { return budget_.less(state_.seconds_to_check); }

  [[nodiscard]] double left() const {
    if (budget().spent()) return 0;
    return counts_work_ ? options_.work / work_per_second - counted_ : budget().seconds_left();
  }

  [[nodiscard]] Turn turn_of(double length) const {
    if (counts_work_)
      return {.budget = budget(), .work = length * work_per_second, .threads = options_.threads};
    const Budget limit = budget().until(state_.ends_round);
    return {.budget = limit.at_most(length), .limit = limit, .threads = options_.threads};
  }

  /// One that no step may outlast.
  [[nodiscard]] Turn strict_turn_of(double length) const {
    Turn turn = turn_of(length);
    turn.limit = turn.budget;
    return turn;
  }

  State& state_;
  const SolverOptions& options_;
  Budget budget_;
  bool counts_work_ = !budget_.limited() || options_.work < infinity;
  double pass_;
  double started_ = now();
  double counted_ = 0;  ///< The length of all rounds so far.
  double share_ = gaining_share;
  bool was_cut_short_ = false;  ///< This round, by `State::ends_round`.
  std::vector<TechniqueRecord> records_;
};

}  // namespace

Found run_solver(const Graph& graph, const ExactWeights& weights, const Known& known,
                 const Techniques& techniques, const SolverOptions& options, Progress& progress) {
  State state(graph, weights, known, techniques, options, progress);
  return Scheduler(state).run();
}

}  // namespace ptolemaic
