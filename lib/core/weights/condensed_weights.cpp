#include "core/weights/condensed_weights.hpp"

#include <algorithm>

namespace ptolemaic {

CondensedWeights::CondensedWeights(std::vector<Whole> weights, const Whole& step)
    : weights_(std::move(weights)) {
  for (auto weight = weights_.begin(); weight != weights_.end() && divisor_ != 1; ++weight)
    divisor_ = gcd(divisor_, *weight);
  if (divisor_ > 1) {
    for (Whole& weight : weights_) weight /= divisor_;
  }
  if (step > 0) take_step(step);
}

CondensedWeights::CondensedWeights(const std::vector<Whole>& weights) : CondensedWeights(weights, 0) {
  constexpr int large = 1 << 20;
  constexpr int wide_gap = 1 << 10;
  constexpr std::size_t most_tries = 8;
  std::vector<Whole> sorted;
  if (std::ranges::any_of(weights_, [](const Whole& weight) { return weight > large; })) sorted = weights_;
  std::sort(sorted.begin(), sorted.end());

  // The lightest weight above a wide gap may be a common offset, or the unit of a heavier tier. So may the
  // power of ten below it.
  std::size_t tries = 0;
  for (std::size_t i = sorted.size(); i-- > 0 && sorted[i] > large && tries < most_tries;) {
    if (i > 0 && sorted[i] < wide_gap * sorted[i - 1]) continue;
    ++tries;
    const Whole power_of_ten("1" + std::string(sorted[i].get_str().size() - 1, '0'));
    if (take_step(sorted[i]) || take_step(power_of_ten)) return;
  }
}

bool CondensedWeights::take_step(const Whole& step) {
  const auto steps_in = [&](const Whole& weight) -> Whole { return (2 * weight + step) / (2 * step); };
  Whole surplus;
  Whole shortfall;
  for (const Whole& weight : weights_) {
    const Whole rest = weight - steps_in(weight) * step;
    (rest > 0 ? surplus : shortfall) += abs(rest);
    if (surplus + shortfall >= step) return false;
  }
  for (Whole& weight : weights_) weight -= steps_in(weight) * (step - surplus - shortfall - 1);
  step_ = step;
  surplus_ = surplus;
  shortfall_ = shortfall;
  return true;
}

Whole CondensedWeights::expanded(const Whole& total) const {
  if (step_ == 0 || total <= 0) return total * divisor_;
  const Whole short_step = surplus_ + shortfall_ + 1;
  const Whole steps = (total + shortfall_) / short_step;
  return (total + steps * (step_ - short_step)) * divisor_;
}

}  // namespace ptolemaic
