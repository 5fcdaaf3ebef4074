// The one place where weights become exact numbers. docs/weights.md gives the rule to users.
//
// A weight means the shortest decimal that reads back as its double, so 0.1 is one tenth. Any such weights
// are whole multiples of a unit, and the solvers work on those multiples. The exception is weights that were
// computed: see common_unit.hpp.
#pragma once

#include <vector>

#include "core/graph/labelled_graph.hpp"
#include "core/weights/common_unit.hpp"

namespace ptolemaic {

class ExactWeights {
 public:
  /// The weights must be finite and not negative. O(weights), and a single quick pass if they are small whole
  /// numbers.
  explicit ExactWeights(const std::vector<double>& weights);
  /// With each protected vertex at its price.
  explicit ExactWeights(const LabelledGraph& input);
  /// The weights mean these multiples, or without any their decimals.
  ExactWeights(std::vector<double> weights, std::optional<CommonUnit> common);

  /// The largest amount of which every weight is a whole multiple; 1 if all are 0.
  [[nodiscard]] const Amount& unit() const { return unit_; }
  [[nodiscard]] Whole multiple(std::size_t index) const;
  [[nodiscard]] Amount total(const Flags& set) const;

  /// What the solvers work with: the multiples if doubles hold each of them, and otherwise the weights
  /// themselves, scaled up if all are tiny.
  [[nodiscard]] const std::vector<double>& working() const { return working_; }

  /// Whether doubles hold every sum of the multiples.
  [[nodiscard]] bool is_exact() const { return is_exact_; }

  /// Whether, besides, the unit is 1, so that the working weights are the given ones.
  [[nodiscard]] bool is_plain() const { return is_exact_ && unit_ == 1; }

  /// What a working weight of 1 stands for.
  [[nodiscard]] const Amount& scale() const { return scale_; }

  /// A true lower bound, from one that a solver found with the working weights.
  [[nodiscard]] Amount bound_from(double working_bound) const;

  /// The other way: a lower bound for the working weights, from a true one.
  [[nodiscard]] double working_bound(const Amount& bound) const {
    return Amount((is_exact_ ? bound : less_rounding(bound)) / scale_).get_d();
  }

  /// `bound`, less what it may have gained by resting on rounded sums of these weights.
  [[nodiscard]] Amount less_rounding(const Amount& bound) const;

  /// The least multiple of the unit that is `bound` or more. No total lies in between.
  [[nodiscard]] Amount rounded_up(const Amount& bound) const { return unit_ * ceiling_of(bound / unit_); }

  /// The multiple of the unit that a lower bound from another stage stands for. That is `rounded_up`, but for
  /// a bound that is only a rounded multiple, or a solver's 3.0000001 for 3.
  [[nodiscard]] Amount believed(const Amount& bound) const;

 private:
  bool divide_by_whole_unit();
  void divide_by_decimal_unit();

  std::vector<double> working_;
  std::vector<double> decimals_;  ///< The given weights, if `working_` cannot hold their multiples.
  Amount unit_ = 1;
  Amount scale_ = 1;
  bool is_exact_ = true;
};

}  // namespace ptolemaic
