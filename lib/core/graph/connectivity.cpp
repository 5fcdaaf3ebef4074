#include "core/graph/connectivity.hpp"

#include <boost/graph/biconnected_components.hpp>

#include "core/graph/boost_view.hpp"
#include "core/support/disjoint_sets.hpp"
#include "core/support/marks.hpp"

namespace ptolemaic {

Jagged<Vertex> components(const Graph& graph) {
  DisjointSets sets(graph.size());
  graph.for_each_edge([&](Vertex u, Vertex v) { sets.join(u, v); });
  Vertices number(graph.size(), none);
  std::uint32_t count = 0;
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (number[sets.find(v)] == none) number[sets.find(v)] = count++;
  }
  return Jagged<Vertex>::grouped(count, [&](auto put) {
    for (Vertex v = 0; v < graph.size(); ++v) put(number[sets.find(v)], v);
  });
}

Jagged<Vertex> blocks(const Graph& graph, std::size_t least_size) {
  Jagged<Vertex> found;
  if (graph.edge_count() == 0) return found;
  // Boost labels one of the two arcs of each edge.
  const BoostDigraph view = boost_view(graph.adjacency());
  std::vector<std::uint32_t> block_of_arc(2 * graph.edge_count(), none);
  const std::size_t count = boost::biconnected_components(
      view, boost::make_iterator_property_map(block_of_arc.begin(), get(boost::edge_index, view)));
  const auto ends = Jagged<Vertex>::grouped(count, [&](auto put) {
    std::size_t arc = 0;
    for (Vertex u = 0; u < graph.size(); ++u) {
      for (const Vertex v : graph.neighbours(u)) {
        const std::uint32_t block = block_of_arc[arc++];
        if (block == none) continue;
        put(block, u);
        put(block, v);
      }
    }
  });
  Marks seen(graph.size());
  Vertices block;
  for (std::size_t i = 0; i < count; ++i) {
    seen.clear();
    block.clear();
    for (const Vertex v : ends[i]) {
      if (!seen.has(v)) block.push_back(v);
      seen.add(v);
    }
    if (block.size() >= least_size) found.add_row(block);
  }
  return found;
}

std::vector<std::uint32_t> peel_to_cycles(const Graph& graph, Flags& present) {
  std::vector<std::uint32_t> degree(graph.size());
  Vertices pending = listed(present);
  for (const Vertex v : pending) {
    for (const Vertex u : graph.neighbours(v)) ++degree[u];
  }
  while (!pending.empty()) {
    const Vertex v = pending.back();
    pending.pop_back();
    if (degree[v] > 1 || !std::exchange(present[v], 0)) continue;
    for (const Vertex u : graph.neighbours(v)) {
      if (--degree[u] == 1) pending.push_back(u);
    }
  }
  return degree;
}

}  // namespace ptolemaic
