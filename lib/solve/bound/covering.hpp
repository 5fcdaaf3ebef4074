// A first-order method for covering LPs: minimise w . x over 0 <= x <= 1, subject to rows a . x >= b.
//
// The idea. Only the multipliers y are wanted, and simplex is too slow for a million rows that keep changing.
// Ascending on y directly gets stuck, since the best x for a given y jumps between 0 and 1. The proximal
// point method smooths that: it charges w_v (x_v - c_v)^2 / 2t for leaving a centre c, where t is the step
// length. With load_v for the sum of y a_v over the rows, the best x_v is then
//
//         1 |          ______
//           |         /                 x_v = c_v + t (load_v / w_v - 1), clamped to [0, 1]
//       c_v |        /
//         0 |_______/________ load_v
//                    w_v
//
// A pass visits each row, and moves its multiplier towards the value at which these x just meet the row. Then
// the centre moves towards x. It costs the rows' length, and rows come and go freely between passes.
//
// The invariant. No multiplier is negative, and `loads_` are the loads of the present multipliers.
//
// Why it is right. Any such multipliers prove the bound y . b less the overloads, max(0, load_v - w_v), so
// stopping early or converging badly can only weaken it. If the centre stops moving, a vertex with x_v
// strictly between 0 and 1 is loaded exactly, and a row with a multiplier is tight: both x and y are then
// optimal.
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
  bool add(Row row, double multiplier = 0);
  /// Drops the rows that have had no multiplier for several calls.
  void drop_idle_rows();

  /// One pass over the rows, then a proximal step. A larger `step_length` moves the values faster and the
  /// multipliers slower, and leaves those nearer to feasible.
  void pass(double step_length);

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
