#pragma once

#include "core/graph/graph.hpp"

namespace ptolemaic {

struct DensityRow {
  std::vector<double> coefficients;
  double at_least = 0;
};

/// The density row of a graph, by the rule in docs/certificates.md. It holds if there is a clique and no
/// coefficient is negative. O(edges * arboricity), up to a logarithm.
DensityRow derive_density_row(const Graph& graph);

}  // namespace ptolemaic
