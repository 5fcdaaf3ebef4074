// What the reductions of all classes share.
#pragma once

#include <vector>

#include "core/graph/connectivity.hpp"
#include "core/graph/subgraph.hpp"

namespace ptolemaic {

/// `gone` left the graph, and `heir` stands for it.
struct Fold {
  Vertex gone;
  Vertex heir;
  bool twins;  ///< Otherwise the edge between them was contracted.
};

/// Drops the vertices that have no edge.
void drop_isolated(Subgraph& current);

/// The number of edges in each block. Loops lie in none.
std::vector<std::size_t> edges_in_each(const Graph& graph, const Blocks& blocks, std::size_t count);

/// The graph with the edges for which `keeps(u, v)` is true.
template <typename Keeps>
Graph with_edges(const Graph& graph, Keeps keeps) {
  Jagged<Vertex> lists;
  lists.reserve(graph.size(), 2 * graph.edge_count());
  for (Vertex v = 0; v < graph.size(); ++v) {
    for (const Vertex u : graph.neighbours(v)) {
      if (keeps(v, u)) lists.push(u);
    }
    lists.close_row();
  }
  return {graph.weights(), std::move(lists), graph.graph_class()};
}

}  // namespace ptolemaic
