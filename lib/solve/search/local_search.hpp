// Search on a graph of any size.
//
// A try costs the depth of the clique forest, and cache misses. So a large graph is cut in two along a thin
// cut, and each half is a window (see window.hpp) that is searched in the same way, until the windows are of
// a good size.
//
// Windows must be searched one after another. To use several threads, the graph is first cut into a part for
// each, which is searched as if it stood alone. Their union has holes across the cuts; it is repaired, and
// the surroundings of the cuts are one more window. A graph with no thin cut is annealed whole, by a replica
// on each thread.
#pragma once

#include "solve/presolve/pieces.hpp"
#include "solve/search/rounds.hpp"

namespace ptolemaic {

/// `start` must be an answer and the weights positive; the result is no heavier.
Flags local_search(const Graph& graph, Flags start, const SearchOptions& options);

/// Whether the graph is large and has a thin cut. The search then gains fast, and from every thread.
bool anneals_well(const Graph& graph);

/// The `sweep_work` of the open pieces.
double open_sweep_work(const Pieces& pieces);

/// One search over all the open pieces together. `options.floor` speaks of all the pieces.
void search_open_pieces(Pieces& pieces, SearchOptions options);

}  // namespace ptolemaic
