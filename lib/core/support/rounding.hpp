// Arithmetic that errs in a known direction, so that a lower bound stays one. Exact results stay exact.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

namespace ptolemaic {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// The largest double that is at most a + b.
inline double add_down(double a, double b) {
  const double sum = a + b;
  const double b_part = sum - a;
  const double error = (a - (sum - b_part)) + (b - b_part);
  return error < 0 || sum == infinity ? std::nextafter(sum, -infinity) : sum;
}

inline double add_up(double a, double b) { return -add_down(-a, -b); }

/// A double that is at most a * b.
inline double multiply_down(double a, double b) {
  const double product = a * b;
  const bool error_underflows = std::abs(product) < 0x1p-960 && a != 0 && b != 0;
  return error_underflows || std::fma(a, b, -product) < 0 ? std::nextafter(product, -infinity) : product;
}

inline double multiply_up(double a, double b) { return -multiply_down(-a, b); }

inline bool all_whole(std::span<const double> values) {
  return std::all_of(values.begin(), values.end(), [](double value) { return value == std::floor(value); });
}

/// A lower bound on a sum of some of `weights`, rounded up if they are all whole.
inline double tightened(double bound, std::span<const double> weights) {
  if (bound <= 0) return 0;
  return all_whole(weights) ? std::ceil(bound) : bound;
}

/// A compensated sum: as good as exact for weights, which are never negative.
class Sum {
 public:
  void operator+=(double term) {
    const double sum = sum_ + term;
    error_ += sum_ >= term ? (sum_ - sum) + term : (term - sum) + sum_;
    sum_ = sum;
  }
  [[nodiscard]] double value() const { return sum_ + error_; }

 private:
  double sum_ = 0;
  double error_ = 0;
};

}  // namespace ptolemaic
