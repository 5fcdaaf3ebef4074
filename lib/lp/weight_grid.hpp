#pragma once

#include <span>
#include <vector>

namespace ptolemaic {

/// Weights as whole multiples of a unit, few enough of them that a solver's tolerances cannot confuse two
/// sums.
struct WeightGrid {
  /// Weights above `ceiling`, which must be positive, can be in no better answer, and get the cost 0.
  WeightGrid(std::span<const double> weights, double ceiling);

  /// The highest cost that an answer lighter than `weight` can have.
  [[nodiscard]] double highest_cost_below(double weight) const;

  double unit = 1;
  /// Whether the costs are the weights. If not, they are rounded down.
  bool exact = true;
  std::vector<double> costs;
};

}  // namespace ptolemaic
