// The reductions for forests. They make loops and repeated edges.
#pragma once

#include <vector>

#include "solve/classes/folding.hpp"

namespace ptolemaic {

/// The graph less its bridges, and less the other edges of each vertex that has a loop. That vertex is then a
/// piece of its own.
Graph without_bridges(Graph graph);

/// Again and again: takes out a vertex of degree below two, and contracts a vertex into a neighbour that is
/// no heavier and takes all its edges but one. Every cycle through the vertex passes that neighbour, so the
/// optimum stays. Near-linear.
void contract_dominated(Subgraph& current, std::vector<Fold>& folds);

}  // namespace ptolemaic
