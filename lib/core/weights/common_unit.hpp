// Weights that were computed, such as 1/3, 2/3 and 1, have no short decimals. If they are small multiples of
// one unit but for the last bits of the double, they mean those multiples. docs/weights.md gives the rule.
//
// It uses whole numbers only, so a proof means the same on every machine.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/weights/amount.hpp"

namespace ptolemaic {

/// With larger multiples than this, unrelated weights would fit a unit by chance.
inline constexpr std::uint64_t most_common_multiple = std::uint64_t{1} << 32U;
/// The ratio of two weights may differ from that of their multiples by 2^-51 of itself: two roundings of
/// each.
inline constexpr int exact_ratio_bits = 51;

struct CommonUnit {
  Amount unit;
  std::vector<double> multiples;  ///< Whole numbers, one for each weight.
};

/// The two choices in the rule. Both functions are given the distinct positive weights, in rising order.
struct UnitRule {
  /// How many units the lightest weight is; nothing if no unit fits.
  std::optional<std::uint64_t> (*multiple_of_lightest)(std::span<const double>);
  /// The weight that is taken to be exact.
  double (*anchor)(std::span<const double>);
};

/// Nothing if the weights mean their decimals. O(n log n), and one pass if none seems computed.
std::optional<CommonUnit> find_common_unit(std::span<const double> weights);
/// The same by another rule, for evidence that was made under it.
std::optional<CommonUnit> find_common_unit(std::span<const double> weights, const UnitRule& rule);

/// The largest amount of which the decimal of each weight is a whole multiple; 0 if all are 0.
Amount decimal_unit(std::span<const double> weights);

}  // namespace ptolemaic
