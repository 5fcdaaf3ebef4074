#include "core/graph/subgraph.hpp"

namespace ptolemaic {
namespace {

/// For symmetric lists, which keep their lengths. It is up to three times as quick as sorting each.
Jagged<Vertex> sorted_by_transposing(const Jagged<Vertex>& lists) {
  Jagged<Vertex> sorted = lists;
  std::vector<Vertex*> next(lists.size());
  for (Vertex v = 0; v < lists.size(); ++v) next[v] = sorted[v].data();
  for (Vertex v = 0; v < lists.size(); ++v) {
    for (const Vertex u : lists[v]) *next[u]++ = v;
  }
  return sorted;
}

}  // namespace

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
  }
  if (!std::ranges::is_sorted(vertices)) lists = sorted_by_transposing(lists);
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
