#pragma once

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// The connected components, each rising, in the order of their first vertices.
Jagged<Vertex> components(const Graph& graph);

/// Each component in turn, breadth first. A graph that is numbered in this order keeps neighbours near each
/// other in memory, as far as its shape allows.
Vertices breadth_first_order(const Graph& graph);

/// The blocks of a graph: its 2-connected components and its bridges. O(vertices + edges).
class Blocks {
 public:
  explicit Blocks(const Graph& graph);

  [[nodiscard]] std::uint32_t of_edge(Vertex u, Vertex v) const {
    return block_above_[parent_[v] == u ? v : u];
  }
  [[nodiscard]] Jagged<Vertex> members() const;

 private:
  Vertices parent_;                         ///< In a spanning forest.
  std::vector<std::uint32_t> block_above_;  ///< That of the edge to the parent.
  Vertices tops_;                           ///< Each block's vertex nearest to the root.
};

/// The vertices of the blocks that have at least `least_size`.
Jagged<Vertex> blocks(const Graph& graph, std::size_t least_size);

/// Takes the vertices with at most one neighbour out of `present`, again and again, which leaves the cycles
/// and the paths between them. Returns the degrees of those that stay.
std::vector<std::uint32_t> peel_to_cycles(const Graph& graph, Flags& present);

}  // namespace ptolemaic
