#include "verify/earlier_weights.hpp"

#include <algorithm>
#include <utility>

#include "core/weights/decimal.hpp"

namespace ptolemaic {
namespace {

Whole floor_of(const Amount& amount) { return amount.get_num() / amount.get_den(); }

Amount times_power_of_two(const Amount& amount, std::int64_t exponent) {
  return exponent >= 0 ? Amount(amount << exponent) : Amount(amount >> -exponent);
}

/// The nearest number of 64 bits to a positive one, with ties to even.
Amount to_64_bits(const Amount& amount) {
  const auto bits = [](const Whole& whole) {
    return static_cast<std::int64_t>(mpz_sizeinbase(whole.get_mpz_t(), 2));
  };
  std::int64_t shift = 64 - bits(amount.get_num()) + bits(amount.get_den());
  if (bits(floor_of(times_power_of_two(amount, shift))) > 64) --shift;
  const Amount plus_half = times_power_of_two(amount, shift) + Amount(1, 2);
  Whole nearest = floor_of(plus_half);
  if (plus_half == nearest) nearest -= nearest % 2;
  return times_power_of_two(nearest, -shift);
}

Whole earlier_denominator(const Amount& ratio) {
  Whole denominator = 1;
  Whole previous = 0;
  for (Amount rest = ratio; denominator <= most_common_multiple;) {
    const Amount scaled = to_64_bits(ratio * denominator);
    if (abs(scaled - floor_of(scaled + Amount(1, 2))) <= scaled >> exact_ratio_bits) break;
    if (rest == floor_of(rest)) return most_common_multiple + 1;
    rest = to_64_bits(1 / (rest - floor_of(rest)));
    previous = std::exchange(denominator, Whole(floor_of(rest) * denominator + previous));
  }
  return denominator;
}

std::optional<std::uint64_t> earlier_multiple_of_lightest(std::span<const double> distinct) {
  Whole parts = 1;
  const auto ratio_of = [&](double weight) {
    return to_64_bits(to_64_bits(Amount(weight) / distinct.front()) * parts);
  };
  for (const double weight : distinct) {
    parts *= earlier_denominator(ratio_of(weight));
    if (ratio_of(distinct.back()) > most_common_multiple) return std::nullopt;
  }
  return parts.get_ui();
}

double shortest_weight(std::span<const double> distinct) {
  return std::ranges::min(distinct, {}, [](double weight) { return Decimal(weight).digits; });
}

}  // namespace

std::optional<ExactWeights> earlier_meaning(const Graph& graph, const ExactWeights& now) {
  ExactWeights earlier(
      graph.weights(),
      find_common_unit(graph.weights(),
                       {.multiple_of_lightest = earlier_multiple_of_lightest, .anchor = shortest_weight}));
  if (earlier.unit() == now.unit() && earlier.working() == now.working()) return std::nullopt;
  return earlier;
}

Amount converted_bound(const Amount& bound, const ExactWeights& earlier, const ExactWeights& now) {
  // No vertex, and so no answer, has lost a larger part of its weight than this one.
  std::optional<Amount> least_ratio;
  for (std::size_t v = 0; v < now.working().size(); ++v) {
    if (earlier.multiple(v) == 0) continue;
    const Amount ratio = Amount(now.multiple(v)) / earlier.multiple(v);
    if (!least_ratio || ratio < *least_ratio) least_ratio = ratio;
  }
  return now.unit() * ceiling_of(bound / earlier.unit() * least_ratio.value_or(0));
}

}  // namespace ptolemaic
