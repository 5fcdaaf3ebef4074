#include "core/weights/exact_weights.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "core/support/rounding.hpp"
#include "core/weights/decimal.hpp"

namespace ptolemaic {
namespace {

/// Below this, every whole number is a double.
constexpr double exact_range = 0x1p53;

/// The unit comes from the weights that the user gave, so protecting a vertex changes no other's meaning.
std::optional<CommonUnit> common_unit_with_price(const LabelledGraph& input) {
  const Vertices& protected_vertices = input.protection.vertices;
  if (protected_vertices.empty()) return find_common_unit(input.graph.weights());
  const std::vector<double> stated = input.stated_weights();
  std::optional<CommonUnit> common = find_common_unit(stated);
  if (!common) return std::nullopt;

  // The price is a power of two times the heaviest weight, so this is exact.
  const double price = input.graph.weight(protected_vertices[0]) / std::ranges::max(stated) *
                       std::ranges::max(common->multiples);
  for (const Vertex v : protected_vertices) common->multiples[v] = price;
  Whole divisor = 0;
  for (auto multiple = common->multiples.begin(); multiple != common->multiples.end() && divisor != 1;
       ++multiple)
    divisor = gcd(divisor, Whole(*multiple));
  for (double& multiple : common->multiples) multiple /= divisor.get_d();
  common->unit *= divisor;
  return common;
}

}  // namespace

ExactWeights::ExactWeights(const std::vector<double>& weights)
    : ExactWeights(weights, find_common_unit(weights)) {}

ExactWeights::ExactWeights(const LabelledGraph& input)
    : ExactWeights(input.graph.weights(), common_unit_with_price(input)) {}

ExactWeights::ExactWeights(std::vector<double> weights, std::optional<CommonUnit> common)
    : working_(std::move(weights)) {
  if (common) {
    unit_ = std::move(common->unit);
    working_ = std::move(common->multiples);
  } else if (!divide_by_whole_unit()) {
    divide_by_decimal_unit();
  }
  if (decimals_.empty()) {
    scale_ = unit_;
    is_exact_ = std::accumulate(working_.begin(), working_.end(), 0.0) < exact_range;
    return;
  }
  is_exact_ = false;
  const int shift = std::max(0, -std::ilogb(std::ranges::max(decimals_)));
  for (double& weight : working_) weight = std::ldexp(weight, shift);
  scale_ = Amount(1) >> static_cast<unsigned>(shift);
}

bool ExactWeights::divide_by_whole_unit() {
  std::uint64_t divisor = 0;
  for (const double weight : working_) {
    if (!(weight < exact_range) || weight != static_cast<double>(static_cast<std::int64_t>(weight)))
      return false;
    if (divisor != 1) divisor = std::gcd(divisor, static_cast<std::uint64_t>(weight));
  }
  if (divisor <= 1) return true;
  unit_ = divisor;
  for (double& weight : working_) weight /= static_cast<double>(divisor);
  return true;
}

void ExactWeights::divide_by_decimal_unit() {
  unit_ = decimal_unit(working_);
  if (decimal_value(std::ranges::max(working_)) / unit_ >= exact_range) {
    decimals_ = working_;
    return;
  }
  std::unordered_map<double, double> multiples;
  for (double& weight : working_) {
    const auto [entry, is_new] = multiples.try_emplace(weight);
    if (is_new) entry->second = Amount(decimal_value(weight) / unit_).get_d();
    weight = entry->second;
  }
}

Whole ExactWeights::multiple(std::size_t index) const {
  return decimals_.empty() ? Whole(working_[index]) : ceiling_of(decimal_value(decimals_[index]) / unit_);
}

Amount ExactWeights::total(const Flags& set) const {
  if (is_exact_) return unit_ * weight_of(working_, set);
  if (decimals_.empty()) {
    Whole units;
    for (const std::size_t index : listed<std::size_t>(set)) units += multiple(index);
    return unit_ * units;
  }
  std::map<int, Whole> sums;  // Of the digits, for each exponent.
  for (const std::size_t index : listed<std::size_t>(set)) {
    const Decimal decimal(decimals_[index]);
    sums[decimal.exponent] += decimal.digits;
  }
  Amount sum;
  for (const auto& [exponent, digits] : sums) sum += times_power_of_ten(digits, exponent);
  return sum;
}

Amount ExactWeights::bound_from(double working_bound) const {
  const Amount bound = scale_ * std::max(0.0, working_bound);
  return is_exact_ ? bound : less_rounding(bound);
}

Amount ExactWeights::less_rounding(const Amount& bound) const {
  const auto roundings = static_cast<double>(working_.size() + 8);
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
