#pragma once

#include "core/graph/graph.hpp"

namespace ptolemaic {

struct DensityRow {
  std::vector<double> coefficients;
  double at_least = 0;
  std::uint64_t further_steps = 0;  ///< Beyond a pass over the graph.
};

/// The density row of a graph, by the rule in docs/certificates.md. It holds if there is a clique and no
/// coefficient is negative. O(edges * arboricity), up to a logarithm.
DensityRow derive_chordal_row(const Graph& graph);

/// The same by the rule for forests, whose cliques share no edge. O(edges * degree) at worst.
DensityRow derive_forest_row(const Graph& graph);

}  // namespace ptolemaic
