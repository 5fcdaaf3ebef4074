#include "lp/knapsack.hpp"

#include <algorithm>

namespace ptolemaic {

Purchase cheapest_fractions(std::span<Offer> offers, double needed) {
  Purchase purchase;
  while (needed > 0 && !offers.empty()) {
    const std::size_t middle = offers.size() / 2;
    std::ranges::nth_element(offers, offers.begin() + static_cast<std::ptrdiff_t>(middle), {}, &Offer::price);
    double units = 0;
    double cost = 0;
    for (const Offer& cheaper : offers.first(middle)) {
      units += cheaper.units;
      cost += cheaper.price * cheaper.units;
    }
    if (units >= needed) {
      offers = offers.first(middle);
      continue;
    }
    const Offer& last = offers[middle];
    const double taken = std::min(needed - units, last.units);
    purchase = {last.price, purchase.cost + cost + taken * last.price};
    needed = taken < last.units ? 0 : needed - units - taken;
    offers = offers.subspan(middle + 1);
  }
  return purchase;
}

}  // namespace ptolemaic
