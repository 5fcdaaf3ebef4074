#include "core/graph/graph.hpp"

#include <numeric>

#include "core/support/rounding.hpp"

namespace ptolemaic {

Graph::Graph(std::vector<double> weights, std::span<const Edge> edges, GraphClass graph_class)
    : weights_(std::move(weights)), class_(graph_class) {
  const bool keeps_repeats = traits().has_multigraphs;
  auto lists = Jagged<Vertex>::grouped(weights_.size(), [&](auto put) {
    for (const auto& [u, v] : edges) {
      if (u == v && !keeps_repeats) continue;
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
    Vertices last_repeated(keeps_repeats ? lists.size() : 0, none);
    for (Vertex u = 0; u < lists.size(); ++u) {
      for (const Vertex v : lists[u]) {
        if (std::exchange(last_seen[v], u) != u || (keeps_repeats && std::exchange(last_repeated[v], u) != u))
          put(v, u);
      }
    }
  });
}

bool is_simple(const Graph& graph) {
  for (Vertex v = 0; v < graph.size() && graph.traits().has_multigraphs; ++v) {
    const auto list = graph.neighbours(v);
    if (std::adjacent_find(list.begin(), list.end()) != list.end()) return false;
  }
  return true;
}

Graph simplified(const Graph& graph) { return {graph.weights(), edges_of(graph)}; }

std::vector<Edge> edges_of(const Graph& graph) {
  std::vector<Edge> edges;
  edges.reserve(graph.edge_count());
  graph.for_each_edge([&](Vertex u, Vertex v) { edges.emplace_back(u, v); });
  return edges;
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
  lists.reserve(graph.size(), graph.edge_count());
  // A byte for each degree stays in the cache, and settles all but the comparisons between two hubs.
  std::vector<std::uint8_t> small_degree(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v)
    small_degree[v] = static_cast<std::uint8_t>(std::min<std::uint32_t>(graph.degree(v), UINT8_MAX));
  for (Vertex v = 0; v < graph.size(); ++v) {
    const bool is_hub = small_degree[v] == UINT8_MAX;
    const std::uint64_t own = std::uint64_t{graph.degree(v)} << 32U | v;
    for (const Vertex u : graph.neighbours(v)) {
      const std::uint64_t degree = is_hub ? graph.degree(u) : small_degree[u];
      if ((degree << 32U | u) > own) lists.push(u);
    }
    lists.close_row();
  }
  return lists;
}

bool is_within_factor(const Answer& answer, std::span<const double> weights, double factor) {
  const double weight = weight_of(weights, answer.deleted);
  const bool is_exact = all_whole(weights) && std::reduce(weights.begin(), weights.end()) < 0x1p53;
  return weight <=
         multiply_down(factor, is_exact ? std::ceil(answer.lower_bound) : answer.lower_bound * (1 - 1e-9));
}

}  // namespace ptolemaic
