#include "core/graph/neighbourhoods.hpp"

#include "core/graph/triangles.hpp"

namespace ptolemaic {

Neighbourhoods::Neighbourhoods(const Graph& graph)
    : graph_(graph),
      heavier_(heavier_neighbours(graph)),
      in_triangle_(graph.size()),
      position_(graph.size(), none) {
  const Flags arcs = arcs_in_triangles(heavier_);
  for (Vertex v = 0; v < graph.size(); ++v) {
    for (std::size_t arc = heavier_.start(v); arc < heavier_.start(v + 1); ++arc) {
      if (arcs[arc]) in_triangle_[v] = in_triangle_[heavier_.items()[arc]] = 1;
    }
  }
}

void Neighbourhoods::list_vertices(Vertex apex, const Flags& gone, std::size_t most) {
  current_.vertices.clear();
  for (const Vertex u : graph_.neighbours(apex)) {
    if (current_.vertices.size() == most) return;
    if (!gone[u]) current_.vertices.push_back(u);
  }
}

template <typename ForEachEdge>
Neighbourhood& Neighbourhoods::with_edges(ForEachEdge for_each_edge) {
  Vertices& vertices = current_.vertices;
  for (Vertex i = 0; i < vertices.size(); ++i) position_[vertices[i]] = i;
  edges_.clear();
  degree_.assign(vertices.size(), 0);
  for_each_edge([&](Vertex u, Vertex w) {
    edges_.emplace_back(u, w);
    ++degree_[position_[u]];
    ++degree_[position_[w]];
  });
  current_.around.clear();
  if (!edges_.empty()) {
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
  while (current_.around.size() < vertices.size()) current_.around.close_row();
  return current_;
}

Neighbourhood& Neighbourhoods::of(Vertex apex, const Flags& gone) {
  list_vertices(apex, gone, SIZE_MAX);
  return with_edges([&](auto visit) {
    if (!in_triangle(apex)) return;
    for (const Vertex u : current_.vertices) {
      if (!in_triangle(u)) continue;
      for (const Vertex w : heavier_[u]) {
        if (position_[w] != none) visit(u, w);
      }
    }
  });
}

Neighbourhood& Neighbourhoods::sample_of(Vertex apex, const Flags& gone, std::size_t count) {
  list_vertices(apex, gone, count);
  const Vertices& vertices = current_.vertices;
  return with_edges([&](auto visit) {
    for (std::size_t i = 0; i < vertices.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (graph_.adjacent(vertices[i], vertices[j])) visit(vertices[i], vertices[j]);
      }
    }
  });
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
