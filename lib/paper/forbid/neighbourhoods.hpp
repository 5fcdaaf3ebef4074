#pragma once

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// The subgraph induced by one vertex's neighbours, which are numbered from 0 by falling degree within it.
struct Neighbourhood {
  Vertices vertices;
  Jagged<std::uint32_t> around;  ///< Unsorted.
};

/// Cuts neighbourhoods from a graph. All of them together take O(edges * arboricity).
class Neighbourhoods {
 public:
  explicit Neighbourhoods(const Graph& graph)
      : graph_(graph), heavier_(heavier_neighbours(graph)), position_(graph.size(), none) {}

  /// The neighbours of `apex` that are not `gone`. Valid until the next call.
  Neighbourhood& of(Vertex apex, const Flags& gone);

 private:
  const Graph& graph_;
  Jagged<Vertex> heavier_;
  Vertices position_;
  std::vector<Edge> edges_;
  std::vector<std::uint32_t> degree_;
  Neighbourhood current_;
};

/// The vertices by falling degree, ties by index. O(vertices).
Vertices by_falling_degree(const Graph& graph);

}  // namespace ptolemaic
