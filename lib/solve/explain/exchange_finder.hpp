// Finds a cheap set of kept vertices whose deletion lets a vertex v stay: the move that the local search
// would make.
//
// That move weighs only some ways to make room, and all of those may cost a protected vertex. Then the work
// is split. The greedy rule, with the protected vertices first, ends the C4s and gems, which all lie close to
// v. What is left of v's neighbours falls into connected groups, and any hole runs from one group to another.
// So it remains to separate one member of each, which the move can always do.
#pragma once

#include "core/graph/subgraph.hpp"
#include "solve/clique_forest/kept_ptolemaic.hpp"

namespace ptolemaic {

class ExchangeFinder {
 public:
  /// `deleted` must be an answer. O(edges + vertices log vertices).
  ExchangeFinder(const Graph& graph, const Flags& deleted, Flags is_protected);

  /// Rising, and without a protected vertex. `v` must be deleted, and fit beside the protected vertices.
  Vertices find(Vertex v);

 private:
  Vertices find_in_two_steps(Vertex v);
  /// The kept vertices that may lie in a C4 or gem with v, rising.
  [[nodiscard]] Vertices surroundings(Vertex v) const;

  Flags is_protected_;
  Graph graph_;  ///< Of the class ptolemaic, with costs for weights.
  KeptPtolemaic kept_;
  FixedTrees trees_;
  SubgraphCutter cutter_;
};

}  // namespace ptolemaic
