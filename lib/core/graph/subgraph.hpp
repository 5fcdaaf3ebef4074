#pragma once

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// An induced subgraph, whose vertex i is `original[i]` in the whole graph.
struct Subgraph {
  Graph graph;
  Vertices original;

  /// Copies flags on this subgraph into flags on the whole graph.
  void write_back(const Flags& own, Flags& whole) const {
    for (Vertex v = 0; v < original.size(); ++v) whole[original[v]] = own[v];
  }
};

/// Cuts many subgraphs from one graph, each in time that does not depend on the size of the whole.
class SubgraphCutter {
 public:
  explicit SubgraphCutter(const Graph& graph) : graph_(graph), position_(graph.size(), none) {}

  /// Keeps the order of `vertices`, which must be distinct.
  Subgraph induced(std::span<const Vertex> vertices);

 private:
  const Graph& graph_;
  Vertices position_;
};

inline Subgraph induced(const Graph& graph, std::span<const Vertex> vertices) {
  return SubgraphCutter(graph).induced(vertices);
}

/// The subgraph on each of `parts`.
std::vector<Subgraph> induced_parts(const Graph& graph, const Jagged<Vertex>& parts);

/// One or more graphs side by side, numbered in turn.
Graph disjoint_union(std::span<const Graph* const> graphs);

inline Subgraph without(const Graph& graph, const Flags& deleted) {
  return induced(graph, listed(deleted, false));
}

}  // namespace ptolemaic
