#include "core/weights/exact_weights.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <map>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "core/support/rounding.hpp"

namespace ptolemaic {
namespace {

/// Below this, every whole number is a double.
constexpr double exact_range = 0x1p53;

/// Any decimal of so many digits survives being a double. One that needs more has been computed.
constexpr std::uint64_t least_computed_digits = 1'000'000'000'000'000;

/// How far the ratio of two computed weights may be from that of their multiples: two roundings of each.
constexpr long double ratio_error = 0x1p-51L;

/// With larger multiples than this, unrelated weights would fit a unit by chance.
constexpr double most_rounded_multiple = 0x1p32;

/// `digits` times ten to the `exponent`.
struct Decimal {
  std::uint64_t digits = 0;
  int exponent = 0;

  explicit Decimal(double value) {
    std::array<char, 32> text{};
    char* const end =
        std::to_chars(text.data(), text.data() + text.size(), std::abs(value), std::chars_format::scientific)
            .ptr;
    const char* at = text.data();
    for (exponent = 1; *at != 'e'; ++at) {
      if (*at == '.') continue;
      digits = 10 * digits + static_cast<std::uint64_t>(*at - '0');
      --exponent;
    }
    int written = 0;
    std::from_chars(at + (at[1] == '+' ? 2 : 1), end, written);
    exponent += written;
  }
};

/// The sum of each value times ten to its key.
Amount sum_by_powers(const std::map<int, Whole>& values) {
  Amount sum;
  for (const auto& [exponent, value] : values) {
    Whole power;
    mpz_ui_pow_ui(power.get_mpz_t(), 10, static_cast<std::uint64_t>(std::abs(exponent)));
    sum += exponent >= 0 ? Amount(value * power) : Amount(Amount(value) / power);
  }
  return sum;
}

/// The least denominator of a convergent of `ratio` that comes within its error, or one past the limit on
/// multiples.
long double denominator_for(long double ratio) {
  long double denominator = 1;
  long double previous = 0;
  for (long double rest = ratio; denominator <= most_rounded_multiple;) {
    if (std::abs(ratio * denominator - std::round(ratio * denominator)) <= ratio_error * ratio * denominator)
      break;
    rest = 1 / (rest - std::floor(rest));
    previous = std::exchange(denominator, std::floor(rest) * denominator + previous);
  }
  return denominator;
}

}  // namespace

ExactWeights::ExactWeights(std::vector<double> weights) : weights_(std::move(weights)), working_(weights_) {
  if (!find_whole_unit()) find_decimal_unit();
  is_exact_ = is_exact_ && std::accumulate(working_.begin(), working_.end(), 0.0) < exact_range;
  scale_ = unit_;
  if (is_exact_) return;

  const int shift = std::max(0, -std::ilogb(std::ranges::max(weights_)));
  std::ranges::transform(weights_, working_.begin(),
                         [&](double weight) { return std::ldexp(weight, shift); });
  scale_ = Amount(1) >> static_cast<unsigned>(shift);
}

bool ExactWeights::find_whole_unit() {
  std::uint64_t divisor = 0;
  for (const double weight : weights_) {
    if (!(weight < exact_range) || weight != static_cast<double>(static_cast<std::int64_t>(weight)))
      return false;
    if (divisor != 1) divisor = std::gcd(divisor, static_cast<std::uint64_t>(weight));
  }
  if (divisor <= 1) return true;
  unit_ = divisor;
  for (double& weight : working_) weight /= static_cast<double>(divisor);
  return true;
}

void ExactWeights::find_decimal_unit() {
  std::map<int, std::uint64_t> divisors;  // Of the digits, for each exponent.
  bool is_computed = false;
  for (const double weight : weights_) {
    if (weight == 0) continue;
    const Decimal decimal(weight);
    std::uint64_t& divisor = divisors[decimal.exponent];
    if (divisor != 1) divisor = std::gcd(divisor, decimal.digits);
    const bool is_small_whole = weight < exact_range && decimal.exponent >= 0;
    is_computed =
        is_computed || (decimal.digits >= least_computed_digits && !is_small_whole) || !std::isnormal(weight);
  }
  unit_ = 0;
  for (const auto& [exponent, divisor] : divisors) {
    const Amount part = sum_by_powers({{exponent, divisor}});
    unit_ = Amount(gcd(unit_.get_num(), part.get_num()), lcm(unit_.get_den(), part.get_den()));
  }

  const Amount largest = decimal_value(std::ranges::max(weights_)) / unit_;
  is_exact_ = largest < exact_range;
  if (!is_exact_ && !is_computed) return;
  std::vector<double> distinct = weights_;
  std::erase(distinct, 0.0);
  std::ranges::sort(distinct);
  distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
  if (is_computed && largest > most_rounded_multiple && find_rounded_unit(distinct)) return;
  if (!is_exact_) return;

  std::unordered_map<double, double> multiples{{0, 0}};
  for (const double weight : distinct) {
    const Decimal decimal(weight);
    multiples[weight] = Amount(sum_by_powers({{decimal.exponent, decimal.digits}}) / unit_).get_d();
  }
  for (double& weight : working_) weight = multiples[weight];
}

bool ExactWeights::find_rounded_unit(const std::vector<double>& distinct) {
  const long double lightest = distinct.front();
  long double parts = 1;  // The multiple of the lightest.
  for (const double weight : distinct) {
    parts *= denominator_for(weight / lightest * parts);
    if (!(distinct.back() / lightest * parts <= most_rounded_multiple)) return false;
  }
  const auto multiple_of = [&](double weight) {
    return static_cast<double>(std::round(weight / lightest * parts));
  };
  if (multiple_of(distinct.back()) * static_cast<double>(weights_.size()) >= exact_range) return false;
  // Weights that differ stay different, however little.
  if (std::ranges::adjacent_find(distinct, {}, multiple_of) != distinct.end()) return false;

  // The weight with the fewest digits is the likeliest to be exact.
  const double anchor = std::ranges::min(distinct, {}, [](double weight) { return Decimal(weight).digits; });
  unit_ = decimal_value(anchor) / multiple_of(anchor);
  std::ranges::transform(weights_, working_.begin(), multiple_of);
  return is_exact_ = true;
}

Whole ExactWeights::multiple(std::size_t index) const {
  return is_exact_ ? Whole(working_[index]) : ceiling_of(decimal_value(weights_[index]) / unit_);
}

Amount ExactWeights::total(const Flags& set) const {
  if (is_exact_) return unit_ * weight_of(working_, set);
  std::map<int, Whole> sums;
  for (const std::size_t index : listed<std::size_t>(set)) {
    const Decimal decimal(weights_[index]);
    sums[decimal.exponent] += decimal.digits;
  }
  return sum_by_powers(sums);
}

Amount ExactWeights::bound_from(double working_bound) const {
  const Amount bound = scale_ * std::max(0.0, working_bound);
  return is_exact_ ? bound : less_rounding(bound);
}

Amount ExactWeights::less_rounding(const Amount& bound) const {
  const auto roundings = static_cast<double>(weights_.size() + 8);
  const Amount less = bound * (1 - Amount(roundings * 0x1p-52)) -
                      Amount(std::numeric_limits<double>::denorm_min()) * roundings;
  return less > 0 ? less : Amount(0);
}

Amount ExactWeights::believed(const Amount& bound) const {
  if (bound <= 0) return 0;
  Amount nearest = unit_ * ceiling_of(bound / unit_ - Amount(1, 2));
  if (nearest <= bound && nearest_double(nearest) == nearest_double(bound)) return nearest;
  return rounded_up(bound - unit_ / 1'000'000);
}

}  // namespace ptolemaic
