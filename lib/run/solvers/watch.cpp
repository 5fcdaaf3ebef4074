#include "run/solvers/watch.hpp"

#include <algorithm>
#include <array>
#include <mutex>

#include "files/io/json_writer.hpp"
#include "files/io/output.hpp"

namespace ptolemaic {

Watch::Watch(const ExactWeights& weights, const Targets& targets, const StageContext& context, Point start,
             Amount counted_bound)
    : weights_(weights), targets_(targets), context_(context), counted_bound_(std::move(counted_bound)) {
  post(start);
  is_enough_ = targets.are_met(start.weight, counted_bound_);
  points_.push_back(std::move(start));
  context.progress.listener = [this](double found_bound) { hear(found_bound); };
}

void Watch::post(const Point& point) {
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
  const Point& last = points_.back();
  Point point{.weight = std::min<Amount>(last.weight, weights_.scale() * context_.progress.weight.load()),
              .bound = std::max(last.bound, counted_bound_)};
  if (targets_.are_met(point.weight, counted_bound_)) is_enough_ = true;
  if (point.weight < last.weight || point.bound > last.bound) points_.push_back(std::move(point));
}

void Watch::run(const std::function<bool(const std::atomic<bool>&)>& work) {
  if (!work(is_enough_) && is_enough_ && !context_.budget.spent()) work(std::atomic<bool>(false));
}

void Watch::finish(const Point& result) {
  post(result);
  for (Point& point : points_) {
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

void Watch::write_trace(Artifact& artifact, const std::string& path) const {
  std::vector<std::array<std::string, 3>> rows;
  const auto add = [&](std::array<std::string, 3> row, bool is_last) {
    const bool is_gain = rows.empty() || rows.back()[1] != row[1] || rows.back()[2] != row[2];
    if (is_gain || is_last) rows.push_back(std::move(row));
  };
  // Without a clock in the artifact, or in a second run, the seconds go on from the last row.
  double start = context_.clock.started;
  if (artifact.has("trace")) {
    JsonValue(artifact.text_of("trace"), "trace").for_each_element([&](const JsonValue& given) {
      const std::vector<double> numbers = given.numbers();
      if (numbers.size() != 3) given.must_be("seconds, a weight and a bound");
      start = std::min(start, points_.front().time - numbers[0]);
      std::array<std::string, 3> row;
      auto* cell = row.begin();
      given.for_each_element([&](const JsonValue& number) { *cell++ = number.text(); });
      add(std::move(row), /*is_last=*/false);
    });
  }
  for (const Point& point : points_)
    add({fmt::format("{:.3f}", point.time - start), amount_text(point.weight), amount_text(point.bound)},
        /*is_last=*/&point == &points_.back());

  std::string json;
  std::string table = "seconds\tweight\tbound\n";
  append_list(json, [&](auto next) {
    for (const auto& [seconds, row_weight, row_bound] : rows) {
      next() += fmt::format("[{},{},{}]", seconds, row_weight, row_bound);
      table += fmt::format("{}\t{}\t{}\n", seconds, row_weight, row_bound);
    }
  });
  artifact.set("trace", std::move(json));
  write_file(path, table);
}

}  // namespace ptolemaic
