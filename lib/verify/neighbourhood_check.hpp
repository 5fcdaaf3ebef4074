#pragma once

#include <vector>

#include "core/evidence/proof.hpp"
#include "verify/checked.hpp"

namespace ptolemaic {

/// What the bound proves for a graph with these weights. It is a scoped row whose scopes are the closed
/// neighbourhoods, with a link for each edge and one price.
Checked check_neighbourhoods(const Graph& graph, const std::vector<Whole>& weights,
                             const NeighbourhoodBound& bound, Effort& effort);

}  // namespace ptolemaic
