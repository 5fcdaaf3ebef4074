#include "solve/search/rounds.hpp"

#include <bit>
#include <cmath>

#include "core/support/parallel.hpp"
#include "solve/search/annealer.hpp"
#include "solve/search/crossover.hpp"
#include "solve/search/first_answer.hpp"

namespace ptolemaic {
namespace {

/// The first round is short, so that a gain is soon at hand, and each later one is `round_growth` times as
/// long. Halving or doubling either gave answers up to 0.3% heavier.
constexpr double first_round_sweeps = 10;
constexpr double round_growth = 5;
/// From here on, rounds are repeated and crossed.
constexpr double longest_round_sweeps = 3000;
/// The gentle heat rises by this much each time that a cooling is e times as long as `cold_sweeps`. Twice as
/// much was up to 1% heavier on large graphs, and lighter on none.
constexpr double heat_per_length = 0.07;
constexpr double cold_sweeps = 5;
constexpr double most_gentle_heat = 0.8;
/// A lone thread cannot afford a bold cooling that is shorter than this.
constexpr double least_sweeps_for_boldness = 300;
/// A first round that gains less than this share in a sweep, on a graph of at least so many vertices, shows
/// that the beliefs were better than annealing will get. On random graphs it gains about nothing, and on real
/// networks over 0.15%.
constexpr double least_first_gain = 0.001;
constexpr std::size_t least_size_for_beliefs = 10'000;

class Rounds {
 public:
  Rounds(const Graph& graph, Flags start, const SearchOptions& options)
      : graph_(graph), best_(std::move(start)), weight_(weight_of(graph, best_)), options_(options) {}

  Flags run() {
    double planned = first_round_sweeps;
    double spent = 0;
    double spent_at_last_gain = planned;
    while (!options_.budget.spent() && spent < options_.sweeps) {
      if (weight_ <= options_.floor || spent > options_.patience * spent_at_last_gain) break;
      // Short rounds keep a good answer at hand, but a long one does more: the last takes all that is left.
      const double sweeps_left = options_.sweeps - spent;
      const double room = planned / pace_ * (planned < longest_round_sweeps ? round_growth : 1.5);
      const bool last = sweeps_left < room || options_.budget.seconds_left() < room * seconds_per_sweep_;
      const double length = last ? sweeps_left : planned / pace_;
      const double gain = play(length, options_.budget);
      if (spent == 0 && gain < least_first_gain * std::min(1.0, length * pace_) * weight_) believe_longer();
      spent += length;
      if (gain > 0) spent_at_last_gain = spent;
      planned = std::min(longest_round_sweeps, planned * round_growth);
    }
    const bool is_out_of_time = options_.budget.spent() || spent == infinity;
    if (weight_ > options_.floor)
      options_.on_stop(is_out_of_time             ? Stop::time_limit
                       : spent >= options_.sweeps ? Stop::work
                                                  : Stop::stalled);
    return best_;
  }

 private:
  [[nodiscard]] double sweeps_that_fit() const {
    return seconds_per_sweep_ > 0 ? options_.budget.seconds_left() / seconds_per_sweep_ : infinity;
  }

  /// A short cooling must stay cold, or it loses more than it can win back. Full heat decides afresh about
  /// hubs and heavy vertices, but takes long to cool. Coolings alternate between a gentle heat and twice
  /// that.
  [[nodiscard]] double heat_for(double sweeps, std::uint64_t cooling) const {
    sweeps = std::min(sweeps, sweeps_that_fit());
    const double gentle =
        std::clamp(heat_per_length * std::log(sweeps * pace_ / cold_sweeps), 0.0, most_gentle_heat);
    const bool is_bold =
        cooling % 2 == 1 &&
        (options_.threads > 1 || sweeps * pace_ > least_sweeps_for_boldness || !options_.budget.limited());
    return is_bold ? std::min(1.0, 2 * gentle) : gentle;
  }

  /// With no clock the number of replicas must not depend on the threads.
  [[nodiscard]] std::size_t replicas_for(double sweeps) const {
    constexpr double least_sweeps_per_replica = 300;
    if (options_.budget.limited()) return options_.threads;
    return std::bit_floor(static_cast<std::size_t>(std::clamp(sweeps / least_sweeps_per_replica, 1.0, 16.0)));
  }

  /// One round. Returns its gain.
  double play(double sweeps, const Budget& budget) {
    std::vector<Flags> results(replicas_for(sweeps));
    const auto replicas = static_cast<double>(results.size());
    if (!options_.budget.limited()) sweeps /= replicas;
    const double work = sweeps * sweep_work(graph_, best_);
    double pace = 0;
    double seconds = 0;
    parallel_for(results.size(), options_.threads, [&](std::size_t replica, unsigned /*worker*/) {
      const double started = now();
      Annealer annealer(graph_, best_, seed_for(options_.seed, coolings_ + replica));
      const double ready = now();
      const Budget until_crossing = budget.less(1.5 * (replicas - 1) * (ready - started));
      results[replica] = annealer.cool({work, until_crossing, heat_for(sweeps, coolings_ + replica)});
      if (replica > 0) return;
      set_up_seconds_ = ready - started;
      seconds = now() - ready;
      pace = annealer.sweeps_made() / sweeps;
    });
    coolings_ += results.size();
    if (sweeps < infinity) {
      seconds_per_sweep_ = seconds / sweeps;
      if (pace > 0) pace_ = std::min(1.0, pace);
    }

    return adopt_best_of(results, sweeps > first_round_sweeps && (results.size() > 1 || sweeps < infinity));
  }

  double adopt_best_of(const std::vector<Flags>& results, bool by_crossing) {
    Flags best = best_;
    for (const Flags& result : results) {
      if (by_crossing && !options_.budget.spent()) best = cross(graph_, result, best);
      if (weight_of(graph_, result) < weight_of(graph_, best)) best = result;
    }
    return adopt(std::move(best));
  }

  /// Gives most of the time that is left to belief propagation, in finer steps than the first answer could
  /// afford.
  void believe_longer() {
    if (!options_.follows_beliefs || graph_.size() < least_size_for_beliefs || options_.sweeps < infinity ||
        !options_.budget.limited())
      return;
    constexpr double least_set_ups = 8;  // Less time would give no finer steps than the first answer had.
    if (options_.budget.seconds_left() > least_set_ups * set_up_seconds_)
      adopt(first_answer(graph_, Greedy(graph_), most_belief_sweeps, options_.budget.share(0.7),
                         options_.threads));
  }

  double adopt(Flags answer) {
    const double weight = weight_of(graph_, answer);
    if (weight > weight_) return 0;
    const double gain = std::exchange(weight_, weight) - weight;
    best_ = std::move(answer);
    if (gain > 0) options_.on_gain(gain);
    return gain;
  }

  const Graph& graph_;
  Flags best_;
  double weight_;
  const SearchOptions& options_;
  std::uint64_t coolings_ = 0;
  double seconds_per_sweep_ = 0;
  double set_up_seconds_ = 0;  ///< Of an annealer. Crossing two answers takes about as long.
  /// How many real sweeps the work of one has bought. Deep trees make it less than 1.
  double pace_ = 1;
};

}  // namespace

Flags anneal_in_rounds(const Graph& graph, Flags start, const SearchOptions& options) {
  return Rounds(graph, std::move(start), options).run();
}

}  // namespace ptolemaic
