#pragma once

#include "solve/bound/row_generation.hpp"

namespace ptolemaic {

/// A certificate for a lower bound. `answer`, which must be valid, shows each piece when to stop.
Certificate prove_bound(const Graph& graph, const Flags& answer, const BoundOptions& options,
                        Progress& progress);

/// The value that rows must pass to prove that an answer of this weight is the lightest.
double enough_to_prove(const Graph& graph, double weight);

/// What the rows prove, less a margin for rounding, and rounded up where the weights are whole.
double safe_bound(const std::vector<Row>& rows, std::span<const double> multipliers,
                  std::span<const double> weights);

}  // namespace ptolemaic
