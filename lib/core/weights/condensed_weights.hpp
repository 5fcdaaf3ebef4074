#pragma once

#include <vector>

#include "core/weights/amount.hpp"

namespace ptolemaic {

/// Smaller whole weights that put all sets in the same order as the given ones.
///
/// They are divided by their greatest common divisor. Then, with a `step`, each is written as q step + r with
/// the nearest q. If the sizes of all the r add up to s < step, sets compare by q first and by r second, just
/// as they do under q (s + 1) + r. That turns 10^14 and 10^14 + 1 into numbers that an LP can tell apart.
class CondensedWeights {
 public:
  /// A `step` of 0 is none. One that is not above s is ignored.
  CondensedWeights(std::vector<Whole> weights, const Whole& step);

  /// The same with a step of its own choice, if the weights are large and have one.
  explicit CondensedWeights(const std::vector<Whole>& weights);

  [[nodiscard]] const std::vector<Whole>& weights() const { return weights_; }
  [[nodiscard]] const Whole& step() const { return step_; }

  /// The least that a set can weigh under the given weights, if it weighs at least `total` under these.
  [[nodiscard]] Whole expanded(const Whole& total) const;

 private:
  bool take_step(const Whole& step);

  std::vector<Whole> weights_;
  Whole divisor_;
  Whole step_;
  Whole surplus_;    ///< The sum of the positive r.
  Whole shortfall_;  ///< That of the negative ones, made positive.
};

}  // namespace ptolemaic
