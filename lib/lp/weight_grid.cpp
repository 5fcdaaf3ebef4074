#include "lp/weight_grid.hpp"

#include <algorithm>
#include <cmath>

namespace ptolemaic {
namespace {

/// A ceiling takes at most twice this power of two in units.
constexpr int ceiling_exponent = 25;

}  // namespace

WeightGrid::WeightGrid(std::span<const double> weights, double ceiling) {
  // With a power of two for the unit, dividing by it rounds nothing.
  const auto on_grid = [&](double weight) { return weight > ceiling || std::fmod(weight, unit) == 0; };
  const int top = std::ilogb(ceiling);
  for (int exponent = top; exponent >= std::max(top - ceiling_exponent, -1074); --exponent) {
    unit = std::ldexp(1.0, exponent);
    exact = std::ranges::all_of(weights, on_grid);
    if (exact) break;
  }
  for (const double weight : weights) costs.push_back(weight > ceiling ? 0 : std::floor(weight / unit));
}

double WeightGrid::highest_cost_below(double weight) const { return std::ceil(weight / unit) - 1; }

}  // namespace ptolemaic
