// Proposition 3.17, the second stage: the inter-clique digraph of a graph without C4 and gem.
#pragma once

#include "paper/fvsp/digraph.hpp"

namespace ptolemaic {

/// The Hasse diagram of the non-empty intersections of maximal cliques. Arcs lead to smaller cliques.
struct InterCliqueDigraph {
  PrecedenceDigraph digraph;
  /// For each node, the twin class whose canonical clique it is. Its clique is its descendants' members.
  Jagged<Vertex> members;
};

/// The digraph of the graph less `gone`, which must have no induced C4 or gem. The nodes with members come
/// first, in the order of their first vertices. O(edges * arboricity) at worst: only the neighbourhoods of
/// vertices that no other dominates are read.
InterCliqueDigraph build_icd(const Graph& graph, const Flags& gone);

}  // namespace ptolemaic
