// Bounds in one pass each, which need no LP. They are where the LP starts, and on some graphs they are tight.
#pragma once

#include "core/support/budget.hpp"
#include "solve/bound/dual_solution.hpp"
#include "solve/bound/priced_cover.hpp"

namespace ptolemaic {

/// Where the LP of a piece begins.
struct FirstRows {
  WeightedRows rows;
  std::vector<PricedCover> covers = {};
  unsigned scope_size = 0;  ///< Of the largest scope in an earlier certificate.
};

/// The rows are the better of two. One is the density row of the whole graph, which suits lattices and
/// regular graphs. The other suits graphs with many triangles: it packs rank rows by local ratio, so each
/// takes its multiplier from the weights, and the next gets what is left. The cover is the one behind that
/// density row, by rising degree over weight.
///
/// The weights must be positive, and no vertex isolated. Once the budget is spent, it packs just C4s and
/// gems.
FirstRows quick_bound(const Graph& graph, const Budget& budget, unsigned threads);

}  // namespace ptolemaic
