// A first-order method for LPs that are too large for simplex:
//
//     maximise w . k  over 0 <= k <= 1,  subject to blocks of rows a . k <= limit (packing_rows.hpp).
//
// With k for what is kept, and x = 1 - k for what is deleted, that is any covering LP.
//
// The method is the primal-dual hybrid gradient. A pass raises each value by what its weight exceeds its
// load, the sum of its rows' prices, and then raises each price by what its row is overfull. That alone
// circles the optimum. So each step is taken twice, and pass t is pulled back by 1 / (t + 2) to an anchor,
// the point of the last restart, which damps the circling (the reflected Halpern iteration).
//
// Every variable has its own step. With a scale for each, it is the variable's scale over the sum of the
// scales that it meets, which converges for any scales. A value has the scale 1, and a price about its
// present size, so that weights of very different sizes do no harm.
//
// Why it is right. Any prices that are not negative show that at least
//
//     the sum of min(w_j, load_j)  -  the sum of price * limit
//
// of the weight is lost, where in a block with discounts the load leaves out the column's highest price.
// Stopping early, or single precision, can only make that weaker. Callers work it out again with safe
// rounding.
#pragma once

#include <span>
#include <vector>

#include "lp/first_order/kernels.hpp"

namespace ptolemaic {

/// The results are the same, bit for bit, for any threads and any `kernels`.
class PackingLp {
 public:
  using Block = BlockLayouts::iterator;

  /// The weights must lie between about 1e-15 and 1e15.
  explicit PackingLp(std::span<const double> weights, const Kernels& kernels = available_kernels().front());

  /// Blocks come and go between calls of `iterate`, and all else keeps its values. Without `prices` the rows
  /// begin at 0. It takes as long as about ten passes.
  Block add(const PackingRows& rows, std::span<const float> prices = {});
  void remove(Block block) { blocks_.erase(block); }

  /// From now on the column's term in the objective is slope * k - curvature * k^2 / 2. The `bound` is still
  /// for its weight.
  void set_objective(std::size_t column, float slope, float curvature) {
    columns_.slopes[column] = slope;
    columns_.curvatures[column] = curvature;
  }

  /// Restarts from the present point, and makes some passes; a few dozen suit it. A higher `balance` moves
  /// the values faster and the prices slower. Around 0.4 it gains fastest, and around 3 it settles the
  /// prices.
  void iterate(std::size_t passes, double balance, unsigned threads);

  /// A lower bound on w . (1 - k), from the present prices, give or take rounding.
  [[nodiscard]] double bound() const { return bound_; }
  /// They meet the rows only in the limit.
  [[nodiscard]] std::span<const float> values() const {
    return std::span(columns_.values.now).first(columns_.count);
  }
  [[nodiscard]] std::span<const float> loads() const {
    return std::span(columns_.loads).first(columns_.count);
  }
  [[nodiscard]] static std::vector<float> prices(Block block);
  /// Laid out as the columns of the `rows` from which the block was made. It must have discounts.
  [[nodiscard]] static std::vector<float> discounts(Block block, const PackingRows& rows);
  /// What a pass costs, in entries of the matrix.
  [[nodiscard]] std::size_t entries() const;

 private:
  const Kernels& kernels_;
  ColumnLayout columns_;
  BlockLayouts blocks_;
  double bound_ = 0;
};

}  // namespace ptolemaic
