#include "solve/classes/folding.hpp"

namespace ptolemaic {

void drop_isolated(Subgraph& current) {
  Vertices kept;
  for (Vertex v = 0; v < current.graph.size(); ++v) {
    if (current.graph.degree(v) > 0) kept.push_back(v);
  }
  if (kept.size() < current.graph.size())
    current = {induced(current.graph, kept).graph, picked(current.original, kept)};
}

std::vector<std::size_t> edges_in_each(const Graph& graph, const Blocks& blocks, std::size_t count) {
  std::vector<std::size_t> edges(count);
  graph.for_each_edge([&](Vertex u, Vertex v) {
    if (u != v) ++edges[blocks.of_edge(u, v)];
  });
  return edges;
}

}  // namespace ptolemaic
