#include "core/weights/common_unit.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "core/weights/decimal.hpp"
#include "core/weights/wide.hpp"

namespace ptolemaic {
namespace {

/// Any decimal of up to 15 digits survives being a double, and so does any whole number below 2^53.
bool seems_computed(double weight) {
  constexpr std::uint64_t least_of_16_digits = 1'000'000'000'000'000;
  if (weight < 0x1p53 && weight == std::floor(weight)) return false;
  return !std::isnormal(weight) || Decimal(weight).digits >= least_of_16_digits;
}

struct Ratio {
  Wide numerator;
  Wide denominator;
};

/// `parts` times `weight` over `lightest`, exactly. It must be below 2^65.
Ratio exact_ratio(double weight, double lightest, std::uint64_t parts) {
  int upper = 0;
  int lower = 0;
  const auto mantissa = [](double value, int& exponent) {
    return Wide{static_cast<std::int64_t>(std::ldexp(std::frexp(value, &exponent), 53))};
  };
  const Ratio ratio{.numerator = mantissa(weight, upper) * parts, .denominator = mantissa(lightest, lower)};
  return {.numerator = ratio.numerator << (upper - lower), .denominator = ratio.denominator};
}

/// The denominator of the first convergent of the ratio's continued fraction that is near enough to it. If
/// that is past the limit on multiples, some number past the limit.
Wide convergent_denominator(Ratio ratio) {
  Wide denominator = 1;
  Wide previous = 0;
  for (Ratio rest = ratio; denominator <= most_common_multiple;) {
    const Wide scaled = ratio.numerator * denominator;
    const Wide above = scaled % ratio.denominator;
    if (std::min(above, ratio.denominator - above) << exact_ratio_bits <= scaled) break;
    rest = {.numerator = rest.denominator, .denominator = rest.numerator % rest.denominator};
    previous = std::exchange(denominator, rest.numerator / rest.denominator * denominator + previous);
  }
  return denominator;
}

std::optional<std::uint64_t> least_multiple_of_lightest(std::span<const double> distinct) {
  const double lightest = distinct.front();
  if (distinct.back() > lightest * most_common_multiple) return std::nullopt;
  std::uint64_t parts = 1;
  for (const double weight : distinct) {
    const Wide finer = parts * convergent_denominator(exact_ratio(weight, lightest, parts));
    if (finer > most_common_multiple) return std::nullopt;
    parts = static_cast<std::uint64_t>(finer);
    const Ratio heaviest = exact_ratio(distinct.back(), lightest, parts);
    if (heaviest.numerator > heaviest.denominator * most_common_multiple) return std::nullopt;
  }
  return parts;
}

/// The weight with the fewest digits is the likeliest to be exact. But a subnormal one has few digits because
/// it has few bits, and its decimal may be off by several percent.
double shortest_normal_weight(std::span<const double> distinct) {
  const std::span normal(std::ranges::find_if(distinct, [](double weight) { return std::isnormal(weight); }),
                         distinct.end());
  if (normal.empty()) return distinct.back();
  return std::ranges::min(normal, {}, [](double weight) { return Decimal(weight).digits; });
}

}  // namespace

Amount decimal_unit(std::span<const double> weights) {
  std::map<int, std::uint64_t> divisors;  // Of the digits, for each exponent.
  for (const double weight : weights) {
    if (weight == 0) continue;
    const Decimal decimal(weight);
    std::uint64_t& divisor = divisors[decimal.exponent];
    if (divisor != 1) divisor = std::gcd(divisor, decimal.digits);
  }
  Amount unit = 0;
  for (const auto& [exponent, divisor] : divisors) {
    const Amount part = times_power_of_ten(divisor, exponent);
    unit = Amount(gcd(unit.get_num(), part.get_num()), lcm(unit.get_den(), part.get_den()));
  }
  return unit;
}

std::optional<CommonUnit> find_common_unit(std::span<const double> weights) {
  return find_common_unit(
      weights, {.multiple_of_lightest = least_multiple_of_lightest, .anchor = shortest_normal_weight});
}

std::optional<CommonUnit> find_common_unit(std::span<const double> weights, const UnitRule& rule) {
  if (std::ranges::none_of(weights, seems_computed)) return std::nullopt;
  std::vector<double> distinct(weights.begin(), weights.end());
  std::erase(distinct, 0.0);
  std::ranges::sort(distinct);
  distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
  const std::optional<std::uint64_t> parts = rule.multiple_of_lightest(distinct);
  if (!parts || decimal_value(distinct.back()) / decimal_unit(distinct) <= most_common_multiple)
    return std::nullopt;

  // The quotient is within 2^-18 of a whole number, so doubles find it.
  const auto multiple_of = [&](double weight) {
    return std::round(weight / distinct.front() * static_cast<double>(*parts));
  };
  if (multiple_of(distinct.back()) * static_cast<double>(weights.size()) >= 0x1p53) return std::nullopt;
  // Weights that differ stay different, however little.
  if (std::ranges::adjacent_find(distinct, {}, multiple_of) != distinct.end()) return std::nullopt;

  const double anchor = rule.anchor(distinct);
  CommonUnit common{.unit = decimal_value(anchor) / multiple_of(anchor), .multiples = {}};
  std::ranges::transform(weights, std::back_inserter(common.multiples), multiple_of);
  return common;
}

}  // namespace ptolemaic
