#include "solve/bound/dual_solution.hpp"

#include "lp/dual_bound.hpp"

namespace ptolemaic {

double value_of(const WeightedRows& rows, std::span<const double> weights) {
  return std::max(0.0, dual_bound(rows.rows, rows.multipliers, weights.size()).value(weights));
}

double safe_bound(std::span<const Row> rows, std::span<const double> multipliers,
                  std::span<const double> weights) {
  const DualBound bound = dual_bound(rows, multipliers, weights.size());
  const double value = bound.value(weights);
  // A checker adds in another order, and may lose one unit in the last place at each step. One row that
  // overloads no vertex is a single product.
  const bool is_one_product = rows.size() == 1 && value == bound.right_sides();
  const double margin =
      is_one_product ? 0 : bound.right_sides() * 0x1p-50 * static_cast<double>(rows.size() + weights.size());
  return tightened(add_down(value, -margin), weights);
}

double enough_to_prove(const Graph& graph, double weight) {
  return all_whole(graph.weights()) && weight < 1e6 ? weight - 1 + 2e-6 * weight : weight * (1 - 1e-6);
}

}  // namespace ptolemaic
