#include "solve/search/round_plan.hpp"

#include <bit>
#include <cmath>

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
/// A last cooling with no replica beside it must serve for both heats. Where it is long, this much more was
/// lighter on 12 of 15 real graphs, by up to 0.5%, and as much heavier on a triangular mesh.
constexpr double last_heat_per_length = 0.1;
constexpr double least_sweeps_for_more_heat = 40;
/// A shorter cooling is not worth a replica of its own, and a lone thread cannot afford to make it a hot one.
constexpr double least_sweeps_for_variety = 300;

}  // namespace

RoundPlan::RoundPlan(const SearchOptions& options)
    : options_(options), planned_real_sweeps_(first_round_sweeps), spent_at_last_gain_(first_round_sweeps) {}

std::optional<Stop> RoundPlan::reason_to_stop() const {
  if (options_.budget.spent() || spent_ == infinity) return Stop::time_limit;
  if (spent_ >= options_.sweeps) return Stop::work;
  if (spent_ > options_.patience * spent_at_last_gain_) return Stop::stalled;
  return std::nullopt;
}

void RoundPlan::begin_round() {
  const double planned = planned_real_sweeps_ / real_per_nominal_;
  const double needed_for_another =
      planned * (planned_real_sweeps_ < longest_round_sweeps ? round_growth : 1.5);
  const double left = options_.sweeps - spent_;
  const bool is_last =
      left < needed_for_another || options_.budget.seconds_left() < needed_for_another * seconds_per_sweep_;
  length_ = is_last ? left : planned;
}

std::size_t RoundPlan::replicas() const {
  if (options_.budget.limited()) return options_.threads;
  return std::bit_floor(static_cast<std::size_t>(std::clamp(length_ / least_sweeps_for_variety, 1.0, 16.0)));
}

double RoundPlan::length_of_replica() const {
  return options_.budget.limited() ? length_ : length_ / static_cast<double>(replicas());
}

/// Full heat decides afresh about hubs and heavy vertices, but takes long to cool. So coolings alternate
/// between a gentle heat and twice that.
double RoundPlan::heat(std::uint64_t cooling) const {
  const double affordable =
      seconds_per_sweep_ > 0 ? options_.budget.seconds_left() / seconds_per_sweep_ : infinity;
  const double real_sweeps = std::min(length_of_replica(), affordable) * real_per_nominal_;
  const double gentle =
      std::clamp(heat_per_length * std::log(real_sweeps / cold_sweeps), 0.0, most_gentle_heat);
  if (replicas() == 1 && length_ == infinity) {
    const double more =
        last_heat_per_length * std::log(std::max(1.0, real_sweeps / least_sweeps_for_more_heat));
    return std::min(most_gentle_heat, gentle + more);
  }
  const bool can_afford_heat =
      options_.threads > 1 || real_sweeps > least_sweeps_for_variety || !options_.budget.limited();
  return cooling % 2 == 1 && can_afford_heat ? std::min(1.0, 2 * gentle) : gentle;
}

bool RoundPlan::crosses() const {
  return length_of_replica() > first_round_sweeps && (replicas() > 1 || length_ < infinity);
}

void RoundPlan::end_round(const Measured& measured, bool has_gained) {
  if (const double sweeps = length_of_replica(); sweeps < infinity) {
    seconds_per_sweep_ = measured.seconds / sweeps;
    if (measured.real_sweeps > 0) real_per_nominal_ = std::min(1.0, measured.real_sweeps / sweeps);
  }
  spent_ += length_;
  if (has_gained) spent_at_last_gain_ = spent_;
  planned_real_sweeps_ = std::min(longest_round_sweeps, planned_real_sweeps_ * round_growth);
}

}  // namespace ptolemaic
