#pragma once

#include <vector>

#include "solve/classes/folding.hpp"

namespace ptolemaic {

/// The graph less the edges of its ptolemaic blocks. No obstruction uses them.
Graph without_ptolemaic_blocks(Graph graph);

/// Merges each class of true twins into its first vertex.
void merge_twins(Subgraph& current, std::vector<Fold>& folds);

/// Shortens each path of vertices of degree two, as far as every cycle through it stays a hole.
void shorten_paths(Subgraph& current, std::vector<Fold>& folds);

}  // namespace ptolemaic
