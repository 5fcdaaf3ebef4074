#include "core/graph/triangles.hpp"

namespace ptolemaic {

Flags arcs_in_triangles(const Jagged<Vertex>& heavier) {
  constexpr std::uint8_t adjacent = 1;
  constexpr std::uint8_t closes_triangle = 2;
  // Only a graph with a very dense part has longer lists, and there listing triangles would take cubic time.
  constexpr std::size_t longest_list = 100;
  const Vertices& heads = heavier.items();
  Flags found(heads.size());
  Flags state(heavier.size());
  // The arcs of one list that close a triangle, each of which a multigraph may have twice. Collecting them
  // first takes no branch, which would often be mispredicted.
  std::vector<std::size_t> hits(2 * longest_list + 1);
  Flags is_dense(heavier.size());
  for (Vertex v = 0; v < heavier.size(); ++v) {
    const std::size_t first = heavier.start(v);
    const std::size_t end = heavier.start(v + 1);
    if (end - first > longest_list) {
      is_dense[v] = 1;
      for (const Vertex u : heavier[v]) is_dense[u] = 1;
      continue;
    }
    for (const Vertex u : heavier[v]) state[u] = adjacent;
    for (std::size_t arc = first; arc < end; ++arc) {
      heavier.prefetch_ahead(heads, arc);
      const std::size_t far_end = heavier.start(heads[arc] + 1);
      std::size_t count = 0;
      for (std::size_t far = heavier.start(heads[arc]); far < far_end; ++far) {
        hits[count] = far;
        count += state[heads[far]] != 0 ? 1 : 0;
      }
      for (const std::size_t far : std::span(hits).first(count)) {
        state[heads[far]] = closes_triangle;
        found[arc] = found[far] = 1;
      }
    }
    for (std::size_t arc = first; arc < end; ++arc) {
      if (state[heads[arc]] == closes_triangle) found[arc] = 1;
    }
    for (const Vertex u : heavier[v]) state[u] = 0;
  }
  for (const Vertex v : listed(is_dense))
    std::ranges::fill(std::span(found).subspan(heavier.start(v), heavier[v].size()), 1);
  return found;
}

Graph triangle_edges(const Graph& graph) {
  const Jagged<Vertex> heavier = heavier_neighbours(graph);
  const Flags found = arcs_in_triangles(heavier);
  std::vector<Edge> edges;
  edges.reserve(found.size() - static_cast<std::size_t>(std::ranges::count(found, 0)));
  for (Vertex v = 0; v < graph.size(); ++v) {
    for (std::size_t arc = heavier.start(v); arc < heavier.start(v + 1); ++arc) {
      if (found[arc]) edges.emplace_back(v, heavier.items()[arc]);
    }
  }
  return {graph.weights(), edges, graph.graph_class()};
}

}  // namespace ptolemaic
