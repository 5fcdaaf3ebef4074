#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace ptolemaic {

/// Brings any weights into the range that PackingLp can take. Those above the `ceiling` count as equal to it,
/// and so do those far below it among themselves.
struct WeightScale {
  /// The ceiling must be positive.
  explicit WeightScale(double ceiling) : ceiling(ceiling), unit(std::ldexp(1.0, std::ilogb(ceiling))) {}

  double operator()(double weight) const {
    constexpr double lightest = 1e-15;
    return std::max(std::min(weight, ceiling) / unit, lightest);
  }
  [[nodiscard]] std::vector<double> applied_to(std::vector<double> weights) const {
    std::ranges::transform(weights, weights.begin(), *this);
    return weights;
  }

  double ceiling;
  double unit;  ///< What the LP's 1 stands for, in a weight, a price or a bound. A power of two.
};

}  // namespace ptolemaic
