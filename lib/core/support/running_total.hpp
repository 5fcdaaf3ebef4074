#pragma once

#include <vector>

namespace ptolemaic {

/// The total of a list of terms that change. It is kept as a binary tree of partial sums, so a change costs
/// O(log terms), and nothing is ever subtracted: a huge term that goes leaves no rounding error behind.
class RunningTotal {
 public:
  using Add = double (*)(double, double);

  /// The terms start at 0. `add` decides which way sums round.
  RunningTotal(std::size_t count, Add add) : count_(count), add_(add), sums_(2 * count + 2) {}

  [[nodiscard]] double operator[](std::size_t term) const { return sums_[count_ + term]; }
  [[nodiscard]] double total() const { return sums_[1]; }

  void set(std::size_t term, double value) {
    sums_[count_ + term] = value;
    for (std::size_t at = (count_ + term) / 2; at > 0; at /= 2)
      sums_[at] = add_(sums_[2 * at], sums_[2 * at + 1]);
  }

 private:
  std::size_t count_;
  Add add_;
  std::vector<double> sums_;
};

}  // namespace ptolemaic
