#pragma once

#include <vector>

#include "core/evidence/row.hpp"
#include "core/support/rounding.hpp"

namespace ptolemaic {

/// The bound that multipliers on rows prove for columns between 0 and 1: the rows' right sides, less whatever
/// they load onto a column beyond its cost. Every step rounds against the claim.
class DualBound {
 public:
  explicit DualBound(std::size_t columns) : loads_(columns) {}

  /// Starts a row, whose terms follow.
  void add_row(double multiplier, double right_side) {
    multiplier_ = multiplier;
    right_sides_ = add_down(right_sides_, multiply_down(multiplier, right_side));
  }
  void add_term(std::size_t column, double coefficient) {
    loads_[column] = add_up(loads_[column], multiply_up(multiplier_, coefficient));
  }

  [[nodiscard]] double right_sides() const { return right_sides_; }
  [[nodiscard]] const std::vector<double>& loads() const { return loads_; }
  /// It may be negative.
  [[nodiscard]] double value(std::span<const double> costs) const {
    double bound = right_sides_;
    for (std::size_t column = 0; column < loads_.size(); ++column)
      bound = add_down(bound, std::min(0.0, add_down(costs[column], -loads_[column])));
    return bound;
  }

 private:
  std::vector<double> loads_;
  double right_sides_ = 0;
  double multiplier_ = 0;
};

inline DualBound dual_bound(std::span<const Row> rows, std::span<const double> multipliers,
                            std::size_t columns) {
  DualBound bound(columns);
  for (std::size_t r = 0; r < rows.size(); ++r) {
    bound.add_row(multipliers[r], rows[r].at_least);
    for (std::size_t i = 0; i < rows[r].vertices.size(); ++i)
      bound.add_term(rows[r].vertices[i], rows[r].coefficients[i]);
  }
  return bound;
}

}  // namespace ptolemaic
