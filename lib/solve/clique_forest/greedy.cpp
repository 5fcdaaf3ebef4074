#include "solve/clique_forest/greedy.hpp"

#include "core/support/rounding.hpp"
#include "solve/clique_forest/kept_graph.hpp"

namespace ptolemaic {
namespace {

void sort_for_keeping(const Graph& graph, Vertices& vertices) {
  std::vector<std::pair<double, Vertex>> keyed;
  keyed.reserve(vertices.size());
  for (const Vertex v : vertices)
    keyed.emplace_back(graph.weight(v) > 0 ? graph.degree(v) / graph.weight(v) : infinity, v);
  std::ranges::sort(keyed);
  for (std::size_t i = 0; i < keyed.size(); ++i) vertices[i] = keyed[i].second;
}

}  // namespace

Flags make_minimal(const Graph& graph, const Flags& deleted) {
  Vertices order = listed(deleted, false);
  Vertices returning = listed(deleted);
  sort_for_keeping(graph, returning);
  order.insert(order.end(), returning.begin(), returning.end());
  KeptGraph kept(graph, std::vector<double>(graph.size(), 1));
  kept.grow(order);
  return kept.deleted();
}

}  // namespace ptolemaic
