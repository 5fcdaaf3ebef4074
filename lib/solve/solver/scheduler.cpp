#include "solve/solver/scheduler.hpp"

#include "core/support/parallel.hpp"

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
/// Of those, the search gets this many even past the deadline, unless the limit was over when it all began.
constexpr double least_search_passes = 14;
/// A turn of the search takes several to set itself up.
constexpr double least_round_passes = 30;
/// In seconds. A tiny graph is mostly solved in one.
constexpr double shortest_round = 0.05;
constexpr double round_growth = 2;
/// What stands for a second and for a pass where work is counted, the latter for each vertex and edge.
constexpr double work_per_second = 1e9;
constexpr double pass_work_per_item = 40;

// The answer's share of a round.
/// While it gains, it gets between these. A lighter answer is worth more to a user than a higher bound, so
/// its gains count several times.
constexpr double least_gaining_share = 0.5;
constexpr double most_share = 0.8;
constexpr double answer_worth = 4;
/// After a turn in vain it keeps this much of its share, but no less than the least: a longer cooling may
/// yet gain. A proof gains ever more slowly and then all at once, so it leaves less.
constexpr double share_kept_in_vain = 0.25;
constexpr double least_share = 0.25;
constexpr double least_share_beside_proof = 0.05;

Budget less_finishing(const State& state) {
  const Budget budget = state.options.budget.less(passes_to_hand_on * state.seconds_per_pass());
  if (!state.uses(Side::bound)) return budget;
  return budget.share(1 - checking_share).less(passes_for_evidence * state.seconds_per_pass());
}

double counted_pass(const Graph& graph) {
  return pass_work_per_item * static_cast<double>(graph.size() + graph.edge_count()) / work_per_second;
}

/// By how much each side has closed the gap.
struct Gains {
  double answer = 0;
  double bound = 0;
};

class Scheduler {
 public:
  explicit Scheduler(State& state)
      : state_(state),
        options_(state.options),
        budget_(less_finishing(state)),
        counts_work_(!budget_.limited() || options_.work < infinity),
        pass_(counts_work_ ? counted_pass(state.graph) : state.seconds_per_pass()) {
    for (const Technique* technique : state.techniques)
      records_.push_back({.name = std::string(technique->name)});
  }

  Schedule run() {
    if (options_.work > 0 && !state_.is_closed()) {
      open();
      for (bool has_time = left() > 0; has_time && has_more_to_do();) has_time = run_round();
    }
    return {.records = records_, .stop = reason_to_stop()};
  }

 private:
  /// The techniques' first steps, and a short turn for each side. The bound gets its own whatever the time.
  void open() {
    const double owed_seconds = options_.budget.spent() ? 0 : least_search_passes * state_.seconds_per_pass();
    const Turn whole{.budget = options_.budget, .work = options_.work, .threads = options_.threads};
    for (std::size_t i = 0; i < state_.techniques.size(); ++i) {
      if (state_.techniques[i]->begin != nullptr) record(i, state_.techniques[i]->begin, whole);
    }
    state_.exchange();
    if (state_.is_closed() || !next_of(Side::bound)) return;
    const double length = std::min(left(), std::max(shortest_round, opening_passes * pass_));
    const bool is_side_by_side =
        threads_for_passes(state_.graph.edge_count(), options_.threads) > 1 && can_work_side_by_side();
    const Turn proof = turn_of(is_side_by_side ? length : length / 2);
    Turn search = proof;
    if (search.budget.seconds_left() < owed_seconds)
      search.budget = search.budget.without_deadline().at_most(owed_seconds);
    if (is_side_by_side) {
      work_side_by_side(search, proof);
    } else {
      if (!search.budget.spent()) work_alone(Side::answer, search);
      work_alone(Side::bound, turn_of(length / 2));
    }
    counted_ = length;
  }

  /// False if it was the last for which there is time.
  bool run_round() {
    const std::optional<std::size_t> bounder = next_of(Side::bound);
    const bool can_pause = bounder && state_.techniques[*bounder]->can_pause;
    const double share = !bounder ? 1 : next_of(Side::answer) ? share_ : 0;
    const double elapsed = counts_work_ ? counted_ : now() - started_;
    const double planned = std::max({shortest_round, least_round_passes * pass_, round_growth * elapsed});
    const bool is_by_windows = share > 0 && state_.search.gains_by_threads && !counts_work_;
    const bool is_last = !can_pause || is_by_windows || left() < (2 + round_growth) * planned;
    const double length = is_last ? left() : planned;
    const double end = now() + length;

    Gains gains;
    was_cut_short_ = false;
    const bool is_shared = share > 0 && share < 1;
    if (is_by_windows) {
      work_alone(Side::answer, turn_of(is_shared ? most_share * (elapsed + length) : length));
    } else if (is_shared && can_work_side_by_side()) {
      const Turn both = turn_of(can_pause ? std::min(1.0, 2 * share) * length : length);
      gains = work_side_by_side(both, both);
    } else {
      // The search ends on time, and so goes second, to make up for a step of the bound that ran over.
      Turn first = turn_of((1 - share) * length);
      if (is_last) first.limit = first.budget;
      if (share < 1) gains.bound = work_alone(Side::bound, first);
      if (share > 0)
        gains.answer = work_alone(Side::answer, turn_of(is_last && !counts_work_ ? left() : share * length));
    }
    if (is_shared && !counts_work_ && now() < end)
      gains.bound += work_alone(Side::bound, turn_of(end - now()));
    counted_ += length;
    if (is_shared) adjust_share(gains, share);
    return left() > 0 && (!is_last || was_cut_short_);
  }

  void adjust_share(const Gains& gains, double share) {
    if (gains.answer <= 0) {
      share_ =
          std::max(share_kept_in_vain * share, state_.proof_leads ? least_share_beside_proof : least_share);
      return;
    }
    const double answer_rate = answer_worth * gains.answer / share;
    const double bound_rate = std::max(0.0, gains.bound) / (1 - share);
    share_ = std::clamp(answer_rate / (answer_rate + bound_rate), least_gaining_share, most_share);
  }

  /// The search does not outlast a bound that has tailed off, nor run without end if nothing can prove it
  /// right.
  bool has_more_to_do() {
    if (state_.is_closed()) return false;
    if (next_of(Side::bound)) return true;
    const bool has_bound_ended = state_.uses(Side::bound) && (counts_work_ || state_.certificate);
    return !has_bound_ended && next_of(Side::answer);
  }

  Stop reason_to_stop() {
    if (options_.work == 0) return Stop::work;
    if (has_more_to_do()) return counts_work_ && !budget().spent() ? Stop::work : Stop::time_limit;
    const bool has_stalled = state_.search.is_over || state_.certificate || state_.proving;
    return has_stalled ? Stop::stalled : Stop::work;
  }

  bool can_work_side_by_side() { return options_.threads > 1 && !counts_work_ && next_of(Side::answer); }

  Gains work_side_by_side(Turn search, Turn proof) {
    search.threads /= 2;
    proof.threads -= search.threads;
    Gains gains;
    parallel_invoke(2, {[&] { gains.answer = take_turn(Side::answer, search); },
                        [&] { gains.bound = take_turn(Side::bound, proof); }});
    exchange();
    return gains;
  }

  double work_alone(Side side, const Turn& turn) {
    if (state_.is_closed()) return 0;
    const double gain = take_turn(side, turn);
    exchange();
    return gain;
  }

  void exchange() { was_cut_short_ = state_.exchange() || was_cut_short_; }

  /// Returns by how much the side has closed the gap. The first technique works even if the turn is over.
  double take_turn(Side side, const Turn& turn) {
    const State::Standing before = state_.standing(side);
    std::optional<std::size_t> last;
    for (auto next = next_of(side, turn); next && next != last; next = next_of(side, turn)) {
      const Technique& technique = *state_.techniques[*next];
      if (last && !technique.can_pause) break;
      record(*next, technique.work, turn.share(technique.share));
      if (turn.budget.spent()) break;
      last = next;
    }
    if (side == Side::bound && state_.is_closed()) state_.announce_closed();
    const State::Standing after = state_.standing(side);
    return before.weight - after.weight + after.bound - before.bound;
  }

  /// Runs one of a technique's functions, and notes what it has gained.
  void record(std::size_t index, void (*function)(State&, const Turn&), const Turn& turn) {
    const Side side = state_.techniques[index]->side;
    const State::Standing before = state_.standing(side);
    const double began = now();
    function(state_, turn);
    const State::Standing after = state_.standing(side);
    TechniqueRecord& record = records_[index];
    record.seconds += now() - began;
    record.weight_gain += std::max(0.0, before.weight - after.weight);
    record.bound_gain += std::max(0.0, after.bound - before.bound);
  }

  /// The index of the side's first technique that is due.
  std::optional<std::size_t> next_of(Side side, const Turn& turn) {
    for (std::size_t i = 0; i < state_.techniques.size(); ++i) {
      const Technique& technique = *state_.techniques[i];
      if (technique.side == side && technique.is_due(state_, turn.share(technique.share))) return i;
    }
    return std::nullopt;
  }
  std::optional<std::size_t> next_of(Side side) { return next_of(side, turn_of(left())); }

  [[nodiscard]] Budget budget() const { return budget_.less(state_.seconds_to_check_known); }

  [[nodiscard]] double left() const {
    if (budget().spent()) return 0;
    return counts_work_ ? options_.work / work_per_second - counted_ : budget().seconds_left();
  }

  [[nodiscard]] Turn turn_of(double length) const {
    const Budget limit = budget().until(state_.seems_closed());
    return {.budget = counts_work_ ? limit : limit.at_most(length),
            .limit = limit,
            .work = counts_work_ ? length * work_per_second : infinity,
            .threads = options_.threads};
  }

  State& state_;
  const SolverOptions& options_;
  Budget budget_;
  bool counts_work_;
  double pass_;
  double started_ = now();
  double counted_ = 0;  ///< The length of all rounds so far.
  double share_ = least_gaining_share;
  bool was_cut_short_ = false;  ///< This round, since the gap seemed closed.
  std::vector<TechniqueRecord> records_;
};

}  // namespace

Schedule run_schedule(State& state) { return Scheduler(state).run(); }

}  // namespace ptolemaic
