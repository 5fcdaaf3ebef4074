#include "lp/weight_grid.hpp"

#include <algorithm>
#include <cmath>

namespace ptolemaic {
namespace {

constexpr double most_units = 1e8;

}  // namespace

WeightGrid::WeightGrid(std::span<const double> weights, double ceiling) {
  const auto on_grid = [&](double weight) {
    return weight > ceiling || std::abs(weight / unit - std::round(weight / unit)) <= 1e-14 * (weight / unit);
  };
  for (double exponent = std::floor(std::log10(ceiling));; --exponent) {
    unit = std::pow(10.0, exponent);
    exact = std::ranges::all_of(weights, on_grid);
    if (exact || ceiling / unit > most_units / 10) break;
  }
  for (const double weight : weights) {
    const double units = exact ? std::round(weight / unit) : std::floor(weight / unit * (1 - 1e-14));
    costs.push_back(weight > ceiling ? 0 : units);
  }
}

double WeightGrid::highest_cost_below(double weight) const {
  return exact ? std::round(weight / unit) - 1 : std::floor(weight / unit * (1 + 1e-14));
}

}  // namespace ptolemaic
