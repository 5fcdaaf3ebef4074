#include "run/solvers/watch.hpp"

#include <algorithm>
#include <array>
#include <mutex>

#include "core/weights/working_graph.hpp"
#include "files/io/json_writer.hpp"
#include "files/io/output.hpp"

namespace ptolemaic {

Watch::Watch(const Artifact& artifact, const StageContext& context, const Amount& weight, const Amount& bound)
    : weights_(artifact.working().weights()), context_(context), bound_(bound) {
  context.targets.validate();
  if (!context.targets.any() && context.trace_path.empty()) return;
  points_.push_back({now(), weight, weights_.rounded_up(weights_.bound_from(context.progress.bound))});
  is_enough_ = context.targets.are_met(weight, bound);
  context.progress.listener = [this](double found_bound) { hear(found_bound); };
}

void Watch::hear(double found_bound) {
  // Covers what making the rows safe will take off.
  constexpr double margin = 4e-6;
  const std::lock_guard lock(lock_);
  bound_ = std::max(bound_, weights_.rounded_up(weights_.bound_from(found_bound * (1 - margin))));
  const Point& last = points_.back();
  Point point{now(), std::min<Amount>(last.weight, weights_.scale() * context_.progress.weight.load()),
              std::max(last.bound, bound_)};
  if (context_.targets.are_met(point.weight, bound_)) is_enough_ = true;
  if (point.weight < last.weight || point.bound > last.bound) points_.push_back(std::move(point));
}

void Watch::run(const Budget& budget, const std::function<bool(const Budget&)>& work) {
  if (!work(budget.until(is_enough_)) && is_enough_ && !budget.spent()) work(budget);
}

void Watch::write_trace(Artifact& artifact, const Amount& weight, const Amount& bound) const {
  if (context_.trace_path.empty()) return;
  std::vector<std::array<std::string, 3>> rows;
  double start = context_.clock.started;
  if (artifact.has("trace")) {
    JsonValue(artifact.text_of("trace"), "trace").for_each_element([&](const JsonValue& row) {
      const std::vector<double> numbers = row.numbers();
      if (numbers.size() != 3) row.must_be("seconds, a weight and a bound");
      start = std::min(start, points_.front().time - numbers[0]);
      auto* cell = rows.emplace_back().begin();
      row.for_each_element([&](const JsonValue& number) { *cell++ = number.text(); });
    });
  }
  const auto add = [&](const Point& point) {
    std::array row{fmt::format("{:.3f}", point.time - start), amount_text(point.weight),
                   amount_text(point.bound)};
    if (rows.empty() || rows.back()[1] != row[1] || rows.back()[2] != row[2]) rows.push_back(std::move(row));
  };
  for (const Point& point : points_)
    add({point.time, std::max(point.weight, weight), std::min(point.bound, bound)});
  add({now(), weight, bound});

  std::string json;
  std::string table = "seconds\tweight\tbound\n";
  append_list(json, [&](auto next) {
    for (const auto& [seconds, row_weight, row_bound] : rows) {
      next() += fmt::format("[{},{},{}]", seconds, row_weight, row_bound);
      table += fmt::format("{}\t{}\t{}\n", seconds, row_weight, row_bound);
    }
  });
  artifact.set("trace", std::move(json));
  write_file(context_.trace_path, table);
}

}  // namespace ptolemaic
