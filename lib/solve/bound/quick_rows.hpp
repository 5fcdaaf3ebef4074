// A bound in a few linear passes, so that there always is one, however large the graph and short the time.
//
// It is local ratio: a row takes its multiplier times its coefficients from the weights, and the next row
// gets what is left. On a sparse graph a few density rows, each on the vertices that still have weight, come
// near to what the LP would prove. Where triangles abound, it does better to begin with rank rows on small
// disjoint sets, and then the C4s and gems that are left.
#pragma once

#include "solve/bound/row_generation.hpp"

namespace ptolemaic {

/// The weights must be positive. Once the budget is spent, it adds just one density row, or the C4s and gems.
WeightedRows quick_rows(const Graph& graph, const Budget& budget);

}  // namespace ptolemaic
