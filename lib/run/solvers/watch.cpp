#include "run/solvers/watch.hpp"

namespace ptolemaic {

Watch::Watch(const ExactWeights& weights, const Targets& targets, const StageContext& context,
             TracePoint start, Amount counted_bound)
    : weights_(weights), targets_(targets), context_(context), counted_bound_(std::move(counted_bound)) {
  post(start);
  is_enough_ = targets.are_met(start.weight, counted_bound_);
  points_.push_back(std::move(start));
  context.progress.listener = [this](double found_bound) { hear(found_bound); };
}

void Watch::post(const TracePoint& point) {
  Progress& progress = context_.progress;
  progress.unit = weights_.scale().get_d();
  progress.weight = Amount(point.weight / weights_.scale()).get_d();
  progress.bound = Amount(point.bound / weights_.scale()).get_d();
}

void Watch::hear(double found_bound) {
  // Covers what making the rows safe will take off.
  constexpr double margin = 4e-6;
  const std::lock_guard lock(lock_);
  counted_bound_ =
      std::max(counted_bound_, weights_.rounded_up(weights_.bound_from(found_bound * (1 - margin))));
  const TracePoint& last = points_.back();
  TracePoint point{
      .weight = std::min<Amount>(last.weight, weights_.scale() * context_.progress.weight.load()),
      .bound = std::max(last.bound, counted_bound_)};
  if (targets_.are_met(point.weight, counted_bound_)) is_enough_ = true;
  if (point.weight < last.weight || point.bound > last.bound) points_.push_back(std::move(point));
}

void Watch::run(const std::function<bool(const std::atomic<bool>&)>& work) {
  if (!work(is_enough_) && is_enough_ && !context_.budget.spent()) work(std::atomic<bool>(false));
}

void Watch::finish(const TracePoint& result) {
  post(result);
  for (TracePoint& point : points_) {
    point.weight = std::max(point.weight, result.weight);
    point.bound = std::min(point.bound, result.bound);
  }
  points_.push_back(result);
  // What the first such stage is given has come about just before it.
  Clock& clock = context_.clock;
  const double given_at = points_.front().time - clock.started;
  LastGain last = clock.last_gain.value_or(LastGain{.weight = given_at, .bound = given_at});
  for (std::size_t i = 1; i < points_.size(); ++i) {
    if (points_[i].weight < points_[i - 1].weight) last.weight = points_[i].time - clock.started;
    if (points_[i].bound > points_[i - 1].bound) last.bound = points_[i].time - clock.started;
  }
  clock.last_gain = last;
}

}  // namespace ptolemaic
