// An answer from nothing, in near-linear time, that annealing would need many sweeps to reach.
//
// Belief propagation breaks cycles, but a ptolemaic graph may keep its triangles. So it is run on a graph in
// which each clique of some cover is a star around a new vertex that cannot be deleted:
//
//      a --- b                a     b
//       \   /                  \   /
//        \ /         -->         *
//         c --- d                |
//                                c --- d
//
// That is only a likeness of the real condition. The fit test therefore has the last word: the vertices are
// offered to it in the order that the beliefs suggest.
#pragma once

#include "core/support/budget.hpp"
#include "solve/clique_forest/greedy.hpp"
#include "solve/search/belief.hpp"

namespace ptolemaic {

/// The lightest of a few minimal answers. `sweeps` is as for `decimate`. Without a budget the result does not
/// depend on the threads. A spent budget hurries it, but does not end it. Weights must be positive.
Flags first_answer(const Graph& graph, const Greedy& greedy, double sweeps, const Budget& budget,
                   unsigned threads);

}  // namespace ptolemaic
