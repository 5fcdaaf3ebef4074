#pragma once

#include <vector>

#include "core/evidence/proof.hpp"
#include "verify/checked.hpp"

namespace ptolemaic {

/// What the bound proves for a graph with these weights. It tries every subset of every closed neighbourhood,
/// in whole numbers.
Checked check_neighbourhoods(const Graph& graph, const std::vector<Whole>& weights,
                             const NeighbourhoodBound& bound, Effort& effort);

}  // namespace ptolemaic
