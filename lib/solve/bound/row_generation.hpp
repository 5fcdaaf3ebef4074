#pragma once

#include <functional>

#include "core/evidence/row.hpp"
#include "core/support/budget.hpp"

namespace ptolemaic {

struct BoundOptions {
  Budget budget;
  /// Ends the work once the last third of it has closed less than this share of the gap to the goal.
  double least_progress = 0.02;
  std::uint64_t seed = 1;
  unsigned threads = 1;
  /// Called, perhaps from several threads, when the time ends work that was still gaining.
  std::function<void()> on_timeout = [] {};
};

struct WeightedRows {
  std::vector<Row> rows;
  std::vector<double> multipliers;
  double value = 0;  ///< What they prove, give or take rounding.
};

/// Alternates between the covering LP and the separators, giving each family of rows work by its success.
/// Ends once the value passes `enough`, stalls short of `goal`, or the budget is spent; only the last makes
/// the result depend on the machine. Weights must be positive. The result proves no less than `start`.
/// `on_gain` hears of each rise.
WeightedRows generate_rows(
    const Graph& graph, WeightedRows start, double goal, double enough, const BoundOptions& options,
    const std::function<void(double)>& on_gain = [](double /*gain*/) {});

}  // namespace ptolemaic
