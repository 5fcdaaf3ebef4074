#pragma once

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// Makes minimal answers for one graph by offering its vertices in turn, and keeping each that fits.
/// Near-linear.
///
/// While nothing leaves, disjoint sets answer connectivity. An edge in no triangle can only be kept as a
/// bridge, which matters to nothing else, so the clique forest holds just the other edges: on a sparse graph,
/// very few.
class Greedy {
 public:
  /// `graph` must outlive it.
  explicit Greedy(const Graph& graph);

  /// The vertices that did not fit, or are not in `order`.
  [[nodiscard]] Flags keep_in_order(std::span<const Vertex> order) const;

  /// Puts back every vertex of `deleted` that fits, by rising degree over weight. A valid answer becomes a
  /// minimal one inside it; any other set is repaired as well.
  [[nodiscard]] Flags make_minimal(const Flags& deleted) const;

  /// The graph less the edges that lie in no triangle which may be kept.
  [[nodiscard]] const Graph& triangles() const { return triangles_; }

 private:
  const Graph& graph_;
  Graph triangles_;
};

/// Sorts by rising degree over weight: the likeliest to be kept come first. Ties keep their order.
void sort_for_keeping(const Graph& graph, Vertices& vertices);

inline Flags make_minimal(const Graph& graph, const Flags& deleted) {
  return Greedy(graph).make_minimal(deleted);
}

}  // namespace ptolemaic
