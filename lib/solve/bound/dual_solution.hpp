#pragma once

#include <span>
#include <vector>

#include "core/evidence/row.hpp"

namespace ptolemaic {

/// Rows with multipliers: a solution of the dual LP.
struct WeightedRows {
  std::vector<Row> rows;
  std::vector<double> multipliers;
  double value = 0;  ///< What they prove, give or take rounding.
};

/// What the rows prove for these weights, give or take rounding.
double value_of(const WeightedRows& rows, std::span<const double> weights);

/// The same less a margin for any checker's rounding, and rounded up where the weights are whole.
double safe_bound(std::span<const Row> rows, std::span<const double> multipliers,
                  std::span<const double> weights);

/// The value that rows must pass to prove that an answer of this weight is the lightest.
double enough_to_prove(const Graph& graph, double weight);

}  // namespace ptolemaic
