// A window is a set of vertices within which an answer may change. The deleted vertices outside it are left
// out of the graph. What remains out there is in the class, and the reductions shrink it to the few paths
// that lead back in:
//
//     +---------:---------+          +---------:--.
//     |         :         |          |         :--+--.
//     | window  :         |   -->    | window  :--'  |
//     |         :         |          |         :-----'
//     +---------:---------+          +---------:
//
// The result is a much smaller graph in which the window has just the same choices. It has shallow trees,
// fits in the cache, and may even be small enough to enumerate.
#pragma once

#include <functional>

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// Given a graph and an answer for it, returns one that is no heavier.
using Search = std::function<Flags(const Graph&, Flags)>;

/// Makes `answer` lighter, or leaves its weight, while still deleting all that it deletes outside `window`.
/// Pieces of the smaller graph that are quickly enumerated are solved exactly, and the others go to `search`
/// together. Beside that it is near-linear in the whole graph.
void search_window(const Graph& graph, const Flags& window, Flags& answer, const Search& search);

}  // namespace ptolemaic
