#include "solve/solver/scheduler.hpp"

#include "core/support/parallel.hpp"

namespace ptolemaic {
namespace {

// Lengths, in passes over the graph.
/// Enough for an LP's point that is worth rounding.
constexpr double opening_passes = 8;
/// A turn of the search takes several to set itself up.
constexpr double least_round_passes = 30;
/// In seconds. A tiny graph is mostly solved in one.
constexpr double shortest_round = 0.05;
constexpr double round_growth = 2;
/// What stands for a second and for a pass where work is counted, the latter for each vertex and edge.
constexpr double work_per_second = 1e9;
constexpr double pass_work_per_item = 40;

// The answer's share of a round.
constexpr double first_share = 0.7;
/// While it gains, it gets between these. A lighter answer is worth more to a user than a higher bound, so
/// its gains count several times.
constexpr double least_gaining_share = 0.5;
constexpr double most_share = 0.8;
constexpr double answer_worth = 4;
/// After a turn in vain it keeps this much of its share, and never less than the others: a longer cooling may
/// yet gain. A proof gains ever more slowly and then all at once, so it leaves less.
constexpr double share_kept_in_vain = 0.25;
constexpr double least_share = 0.25;
constexpr double least_share_beside_proof = 0.05;

class Scheduler {
 public:
  explicit Scheduler(State& state)
      : state_(state),
        options_(state.options),
        counts_work_(!options_.budget.limited() || options_.work < infinity),
        pass_(counts_work_
                  ? pass_work_per_item * static_cast<double>(state.graph.size() + state.graph.edge_count()) /
                        work_per_second
                  : state.seconds_per_pass()) {
    for (const Technique* technique : state.techniques)
      schedule_.records.push_back({std::string(technique->name)});
  }

  Schedule run() {
    if (options_.work > 0 && !state_.is_closed()) {
      open();
      for (bool has_time = left() > 0; has_time && has_more_to_do();) has_time = run_round();
    }
    schedule_.stop = reason_to_stop();
    return schedule_;
  }

 private:
  [[nodiscard]] Budget budget() const { return options_.budget.less(state_.seconds_to_finish()); }
  [[nodiscard]] double elapsed() const { return counts_work_ ? counted_ : now() - started_; }
  [[nodiscard]] double left() const {
    if (budget().spent()) return 0;
    return counts_work_ ? options_.work / work_per_second - counted_ : budget().seconds_left();
  }

  [[nodiscard]] Turn turn_of(double length, unsigned threads) const {
    const Budget limit = budget().until(state_.seems_closed());
    return {.budget = counts_work_ ? limit : limit.at_most(length),
            .limit = limit,
            .work = counts_work_ ? length * work_per_second : infinity,
            .threads = threads};
  }

  /// The index of the side's first technique that is due.
  std::optional<std::size_t> next_of(Side side, const Turn& turn) {
    for (std::size_t i = 0; i < state_.techniques.size(); ++i) {
      const Technique& technique = *state_.techniques[i];
      if (technique.side == side && technique.is_due != nullptr &&
          technique.is_due(state_, turn.share(technique.share)))
        return i;
    }
    return std::nullopt;
  }
  bool is_due(Side side) { return next_of(side, turn_of(left(), options_.threads)).has_value(); }
  bool can_pause() {
    const std::optional<std::size_t> next = next_of(Side::bound, turn_of(left(), options_.threads));
    return !next || state_.techniques[*next]->can_pause;
  }

  /// The search alone never proves anything, so it does not outlast a bound that has tailed off.
  bool has_more_to_do() {
    if (state_.is_closed()) return false;
    if (is_due(Side::bound)) return true;
    const bool has_bound_ended = state_.uses(Side::bound) && (counts_work_ || state_.certificate);
    return !has_bound_ended && is_due(Side::answer);
  }

  Stop reason_to_stop() {
    if (options_.work == 0) return Stop::work;
    if (has_more_to_do()) return counts_work_ && !budget().spent() ? Stop::work : Stop::time_limit;
    const bool has_stalled = state_.search.is_over || state_.certificate || state_.proving;
    return has_stalled ? Stop::stalled : Stop::work;
  }

  /// Runs one of a technique's functions, and notes what it has gained.
  void record(std::size_t index, void (*function)(State&, const Turn&), const Turn& turn) {
    const Side side = state_.techniques[index]->side;
    const State::Standing before = state_.standing(side);
    const double began = now();
    function(state_, turn);
    const State::Standing after = state_.standing(side);
    TechniqueRecord& record = schedule_.records[index];
    record.seconds += now() - began;
    record.weight_gain += std::max(0.0, before.weight - after.weight);
    record.bound_gain += std::max(0.0, after.bound - before.bound);
  }

  void begin(Side side) {
    const Turn whole{.budget = options_.budget, .work = options_.work, .threads = options_.threads};
    for (std::size_t i = 0; i < state_.techniques.size(); ++i) {
      const Technique& technique = *state_.techniques[i];
      if (technique.side == side && technique.begin != nullptr) record(i, technique.begin, whole);
    }
  }

  /// Returns by how much the side has closed the gap. The first technique works even if the turn is over.
  double take_turn(Side side, const Turn& turn) {
    const State::Standing before = state_.standing(side);
    std::optional<std::size_t> last;
    for (auto next = next_of(side, turn); next && next != last; next = next_of(side, turn)) {
      const Technique& technique = *state_.techniques[*next];
      if (last && (turn.budget.spent() || !technique.can_pause)) break;
      record(*next, technique.work, turn.share(technique.share));
      last = next;
    }
    if (side == Side::bound && state_.is_closed()) state_.announce_closed();
    const State::Standing after = state_.standing(side);
    return before.weight - after.weight + after.bound - before.bound;
  }

  void open() {
    parallel_invoke(threads_for_passes(state_.graph.edge_count(), options_.threads),
                    {[&] { begin(Side::answer); }, [&] { begin(Side::bound); }});
    state_.exchange();
    if (state_.is_closed() || !is_due(Side::bound) || !can_pause()) return;
    counted_ = std::min(left(), std::max(shortest_round, opening_passes * pass_));
    take_turn(Side::bound, turn_of(counted_, options_.threads));
    state_.exchange();
  }

  /// False if it was the last for which there is time.
  bool run_round() {
    const double share = !is_due(Side::bound) ? 1 : !is_due(Side::answer) ? 0 : share_;
    double length = std::max({shortest_round, least_round_passes * pass_, round_growth * elapsed()});
    const bool is_last = share == 1 || !can_pause() || left() < (2 + round_growth) * length;
    if (is_last) length = left();
    const double end = now() + length;

    double answer_gain = 0;
    double bound_gain = 0;
    const unsigned threads = options_.threads;
    const bool is_side_by_side =
        share > 0 && share < 1 && threads > 1 && !counts_work_ && !state_.search.gains_by_threads;
    if (is_side_by_side) {
      const double together = can_pause() ? std::min(1.0, 2 * share) * length : length;
      const Turn search = turn_of(together, threads / 2);
      const Turn proof = turn_of(together, threads - threads / 2);
      parallel_invoke(2, {[&] { answer_gain = take_turn(Side::answer, search); },
                          [&] { bound_gain = take_turn(Side::bound, proof); }});
    } else if (share > 0) {
      answer_gain = take_turn(Side::answer, turn_of(share * length, threads));
    }
    bool was_cut_short = state_.exchange();
    const double rest = counts_work_ ? (1 - share) * length : end - now();
    if (share < 1 && rest > 0 && left() > 0 && !state_.is_closed()) {
      bound_gain += take_turn(Side::bound, turn_of(rest, threads));
      was_cut_short = state_.exchange();
    }
    counted_ += length;
    if (share > 0 && share < 1)
      adjust_share(answer_gain, bound_gain, is_side_by_side ? std::min(0.5, share) : share);
    return left() > 0 && (!is_last || was_cut_short);
  }

  void adjust_share(double answer_gain, double bound_gain, double share_used) {
    if (answer_gain <= 0) {
      share_ =
          std::max(share_kept_in_vain * share_, state_.proof_leads ? least_share_beside_proof : least_share);
      return;
    }
    const double answer_rate = answer_worth * answer_gain / share_used;
    const double bound_rate = std::max(0.0, bound_gain) / (1 - share_used);
    share_ = std::clamp(answer_rate / (answer_rate + bound_rate), least_gaining_share, most_share);
  }

  State& state_;
  const SolverOptions& options_;
  bool counts_work_;
  double pass_;
  double started_ = now();
  double counted_ = 0;  ///< The length of all rounds so far.
  double share_ = first_share;
  Schedule schedule_;
};

}  // namespace

Schedule run_schedule(State& state) { return Scheduler(state).run(); }

}  // namespace ptolemaic
