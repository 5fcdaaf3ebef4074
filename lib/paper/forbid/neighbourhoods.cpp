#include "paper/forbid/neighbourhoods.hpp"

namespace ptolemaic {

Neighbourhood& Neighbourhoods::of(Vertex apex, const Flags& gone) {
  Vertices& vertices = current_.vertices;
  vertices.clear();
  for (const Vertex u : graph_.neighbours(apex)) {
    if (gone[u]) continue;
    position_[u] = static_cast<Vertex>(vertices.size());
    vertices.push_back(u);
  }
  edges_.clear();
  degree_.assign(vertices.size(), 0);
  for (const Vertex u : vertices) {
    for (const Vertex w : heavier_[u]) {
      if (position_[w] == none) continue;
      edges_.emplace_back(u, w);
      ++degree_[position_[u]];
      ++degree_[position_[w]];
    }
  }
  if (edges_.empty()) {
    current_.around.clear();
    for (std::size_t i = 0; i < vertices.size(); ++i) current_.around.close_row();
  } else {
    std::ranges::sort(vertices, {}, [&](Vertex u) { return std::pair(~degree_[position_[u]], u); });
    for (Vertex i = 0; i < vertices.size(); ++i) position_[vertices[i]] = i;
    current_.around = Jagged<std::uint32_t>::grouped(vertices.size(), [&](auto put) {
      for (const auto& [u, w] : edges_) {
        put(position_[u], position_[w]);
        put(position_[w], position_[u]);
      }
    });
  }
  for (const Vertex u : vertices) position_[u] = none;
  return current_;
}

Vertices by_falling_degree(const Graph& graph) {
  return Jagged<Vertex>::grouped(graph.size(),
                                 [&](auto put) {
                                   for (Vertex v = 0; v < graph.size(); ++v)
                                     put(graph.size() - 1 - graph.degree(v), v);
                                 })
      .items();
}

}  // namespace ptolemaic
