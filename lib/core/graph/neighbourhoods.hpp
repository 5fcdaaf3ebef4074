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
  explicit Neighbourhoods(const Graph& graph);

  /// If not, its neighbourhood has no edge.
  [[nodiscard]] bool in_triangle(Vertex v) const { return in_triangle_[v] != 0; }
  /// The neighbours of `apex` that are not `gone`. Valid until the next call.
  Neighbourhood& of(Vertex apex, const Flags& gone);
  /// The first `count` of those, in time that depends on that count and hardly on their degrees.
  Neighbourhood& sample_of(Vertex apex, const Flags& gone, std::size_t count);

 private:
  void list_vertices(Vertex apex, const Flags& gone, std::size_t most);
  /// `for_each_edge(visit)` must name each edge among the vertices once.
  template <typename ForEachEdge>
  Neighbourhood& with_edges(ForEachEdge for_each_edge);

  const Graph& graph_;
  Jagged<Vertex> heavier_;
  Flags in_triangle_;
  Vertices position_;
  std::vector<Edge> edges_;
  std::vector<std::uint32_t> degree_;
  Neighbourhood current_;
};

/// The vertices by falling degree, ties by index. O(vertices).
Vertices by_falling_degree(const Graph& graph);

}  // namespace ptolemaic
