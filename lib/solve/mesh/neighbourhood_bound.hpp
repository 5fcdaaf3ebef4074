// A bound for meshes, on which rows in the vertices alone fall a quarter short. It knows of kept edges and
// triangles, and of whatever else fits in a closed neighbourhood.
//
// The idea. Let each vertex choose for itself which of its closed neighbourhood to keep, among the subsets
// that are ptolemaic. It pays its weight if it deletes itself. If it stays, it pays a price for each
// component of its kept earlier neighbours, less one price. Two neighbours see some of the same vertices, and
// one pays the other an amount that depends on which of those it keeps.
//
// Why it is right. Let all follow one answer. The payments between them cancel, and in a chordal graph the
// prices add up to minus the number of components. So the costs add up to at most the answer's weight, and so
// do the least costs.
//
// neighbourhood_model.hpp has those costs as tables, and message_passing.hpp finds the payments, which are
// called transfers, and the price.
#pragma once

#include <cstdint>

#include "core/evidence/proof.hpp"
#include "core/support/budget.hpp"

namespace ptolemaic {

/// Whether the graph has many triangles and low degrees, so that with the time of this many `passes` over it,
/// the bound is likely to beat the rows.
bool suits_neighbourhood_bound(const Graph& graph, double passes);

/// The bound, and what it proves in its own units. The weights are taken rounded down to those.
struct NeighbourhoodResult {
  NeighbourhoodBound bound;
  std::int64_t value = 0;
};

/// What a `bound` that has passed its check proves for this graph, in its own units.
std::int64_t value_of(const NeighbourhoodBound& bound, const Graph& graph);

/// Works until the budget, which must be limited, is spent, or it has converged.
NeighbourhoodResult bound_by_neighbourhoods(const Graph& graph, const Budget& budget, unsigned threads);

}  // namespace ptolemaic
