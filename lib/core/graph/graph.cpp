#include "core/graph/graph.hpp"

#include <numeric>

#include "core/support/rounding.hpp"

namespace ptolemaic {

Graph::Graph(std::vector<double> weights, std::span<const Edge> edges) : weights_(std::move(weights)) {
  auto lists = Jagged<Vertex>::grouped(weights_.size(), [&](auto put) {
    for (const auto& [u, v] : edges) {
      if (u == v) continue;
      put(u, v);
      put(v, u);
    }
  });
  const auto rising = [&](Vertex v) {
    return std::adjacent_find(lists[v].begin(), lists[v].end(), std::greater_equal<>()) == lists[v].end();
  };
  Vertex sorted = 0;
  while (sorted < lists.size() && rising(sorted)) ++sorted;
  if (sorted == lists.size()) {
    neighbours_ = std::move(lists);
    return;
  }
  // Transposing symmetric lists sorts them.
  neighbours_ = Jagged<Vertex>::grouped(weights_.size(), [&](auto put) {
    Vertices last_seen(lists.size(), none);
    for (Vertex u = 0; u < lists.size(); ++u) {
      for (const Vertex v : lists[u]) {
        if (std::exchange(last_seen[v], u) != u) put(v, u);
      }
    }
  });
}

Vertices first_vertices(std::size_t count) {
  Vertices vertices(count);
  std::iota(vertices.begin(), vertices.end(), 0U);
  return vertices;
}

double weight_of(std::span<const double> weights, const Flags& set) {
  Sum total;
  for (std::size_t i = 0; i < set.size(); ++i) {
    if (set[i]) total += weights[i];
  }
  return total.value();
}

Jagged<Vertex> heavier_neighbours(const Graph& graph) {
  Jagged<Vertex> lists;
  for (Vertex v = 0; v < graph.size(); ++v) {
    for (const Vertex u : graph.neighbours(v)) {
      if (std::pair(graph.degree(u), u) > std::pair(graph.degree(v), v)) lists.push(u);
    }
    lists.close_row();
  }
  return lists;
}

}  // namespace ptolemaic
