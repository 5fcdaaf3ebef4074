#pragma once

#include <functional>
#include <memory>

#include "core/evidence/row.hpp"
#include "core/support/budget.hpp"

namespace ptolemaic {

struct BoundOptions {
  Budget budget;
  /// Ends the work once the last third of it has closed less than this share of the gap to the goal.
  double least_progress = 0.02;
  std::uint64_t seed = 1;
  unsigned threads = 1;
  /// If a tree is to follow, the mean weight of a deleted vertex. The work then ends once the tree would gain
  /// more.
  double vertex_weight = 0;
  bool keeps_time_to_finish = true;  ///< Whether the budget must also cover `RowGeneration::finish`.
};

struct WeightedRows {
  std::vector<Row> rows;
  std::vector<double> multipliers;
  double value = 0;  ///< What they prove, give or take rounding.
};

/// What the rows prove for these weights, give or take rounding.
double value_of(const WeightedRows& rows, std::span<const double> weights);

/// Alternates between the covering LP and the separators, giving each family of rows work by its success.
/// Only a budget that runs out makes the result depend on the machine.
class RowGeneration {
 public:
  /// The weights must be positive, and the graph must outlive it. `goal`, which is positive, is the weight of
  /// an answer.
  RowGeneration(const Graph& graph, WeightedRows start, double goal);
  RowGeneration(const RowGeneration&) = delete;
  RowGeneration& operator=(const RowGeneration&) = delete;
  ~RowGeneration();

  /// Goes on until the value passes `enough` or stalls, or else returns false once the budget is spent.
  /// `on_gain` hears of each rise.
  bool advance(
      double enough, const BoundOptions& options,
      const std::function<void(double)>& on_gain = [](double /*gain*/) {});

  /// Settles the multipliers, which adds a little. That and checking the rows take about `seconds_to_finish`.
  /// The result proves no less than `start`.
  WeightedRows finish(double enough, const Budget& budget);

  [[nodiscard]] double value() const;
  [[nodiscard]] double seconds_to_finish() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace ptolemaic
