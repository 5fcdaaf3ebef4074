// A first-order method for covering LPs: the proximal point method, with each step taken by coordinate
// ascent on the multipliers. A pass costs the rows' length, rows come and go freely, and whatever
// multipliers it holds prove a bound.
#pragma once

#include <unordered_set>

#include "core/evidence/row.hpp"

namespace ptolemaic {

/// Minimises weights . x over 0 <= x <= 1 and a changing set of rows.
class CoveringLp {
 public:
  /// The weights must be positive.
  explicit CoveringLp(std::vector<double> weights);

  /// False if the row is there already.
  bool add(Row row);
  /// Drops the rows that have had no multiplier for several calls.
  void drop_idle_rows();

  /// One pass over the rows, then a proximal step. A larger `stride` moves the values faster and the
  /// multipliers slower, and leaves those nearer to feasible.
  void pass(double stride);

  /// What the multipliers prove, in plain floating point.
  [[nodiscard]] double bound() const;
  [[nodiscard]] const std::vector<double>& values() const { return values_; }
  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  [[nodiscard]] const std::vector<double>& multipliers() const { return multipliers_; }
  /// The total length of the rows.
  [[nodiscard]] std::size_t length() const { return length_; }

 private:
  struct Column {
    double position;  ///< The value before it is clamped.
    double mobility;  ///< One over the weight.
  };

  std::vector<double> weights_;
  std::vector<double> values_;
  std::vector<double> loads_;
  std::vector<Column> columns_;
  std::vector<Row> rows_;
  std::vector<double> multipliers_;
  std::vector<double> curvatures_;
  std::vector<std::uint8_t> idle_;
  std::unordered_set<std::uint64_t> digests_;
  std::size_t length_ = 0;
};

}  // namespace ptolemaic
