#include "core/graph/subgraph.hpp"

namespace ptolemaic {

Subgraph SubgraphCutter::induced(std::span<const Vertex> vertices) {
  constexpr std::size_t lookups_per_scan = 16;  // A hub is asked about each vertex instead of being scanned.
  std::size_t most_arcs = 0;
  for (Vertex i = 0; i < vertices.size(); ++i) {
    position_[vertices[i]] = i;
    most_arcs += std::min<std::size_t>(graph_.degree(vertices[i]), vertices.size());
  }
  Jagged<Vertex> lists;
  lists.reserve(vertices.size(), most_arcs);
  for (const Vertex v : vertices) {
    graph_.adjacency().prefetch_ahead(vertices, lists.size());
    if (graph_.degree(v) > lookups_per_scan * vertices.size()) {
      for (const Vertex u : vertices) {
        for (std::size_t copies = graph_.multiplicity(u, v); copies > 0; --copies) lists.push(position_[u]);
      }
    } else {
      for (const Vertex u : graph_.neighbours(v)) {
        if (position_[u] != none) lists.push(position_[u]);
      }
    }
    lists.close_row();
    const auto row = lists[lists.size() - 1];
    if (!std::is_sorted(row.begin(), row.end())) std::sort(row.begin(), row.end());
  }
  for (const Vertex v : vertices) position_[v] = none;
  return {Graph(picked(graph_.weights(), vertices), std::move(lists), graph_.graph_class()),
          Vertices(vertices.begin(), vertices.end())};
}

std::vector<Subgraph> induced_parts(const Graph& graph, const Jagged<Vertex>& parts) {
  SubgraphCutter cutter(graph);
  std::vector<Subgraph> subgraphs;
  for (std::size_t i = 0; i < parts.size(); ++i) subgraphs.push_back(cutter.induced(parts[i]));
  return subgraphs;
}

Graph disjoint_union(std::span<const Graph* const> graphs) {
  std::vector<double> weights;
  Jagged<Vertex> lists;
  for (const Graph* graph : graphs) {
    const Vertex offset = lists.size();
    weights.insert(weights.end(), graph->weights().begin(), graph->weights().end());
    for (Vertex v = 0; v < graph->size(); ++v) {
      for (const Vertex u : graph->neighbours(v)) lists.push(offset + u);
      lists.close_row();
    }
  }
  return {std::move(weights), std::move(lists), graphs.front()->graph_class()};
}

}  // namespace ptolemaic
