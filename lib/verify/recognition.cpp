#include "verify/recognition.hpp"

#include "core/graph/subgraph.hpp"
#include "core/support/disjoint_sets.hpp"
#include "core/support/error.hpp"
#include "verify/chordality.hpp"
#include "verify/class_checks.hpp"
#include "verify/pruning.hpp"

namespace ptolemaic {
namespace {

/// The shortest prefix of `order` that has a gem. The graph is chordal, and the whole order has one.
Subgraph shortest_prefix_with_gem(const Graph& graph, std::span<const Vertex> order) {
  SubgraphCutter cutter(graph);
  std::size_t clean = 0;
  std::size_t flawed = order.size();
  while (clean + 1 < flawed) {
    const std::size_t length = std::min(2 * clean + 1, (clean + flawed) / 2);
    (listed(unprunable_vertices(cutter.induced(order.first(length)).graph)).empty() ? clean : flawed) =
        length;
  }
  return cutter.induced(order.first(flawed));
}

/// Every gem contains the last vertex, whose neighbours form a clique: it is an end of the gem's path.
Vertices gem_at_last_vertex(const Graph& graph) {
  const Vertex end = graph.size() - 1;
  const auto clique = graph.neighbours(end);
  std::vector<std::uint32_t> seen(graph.size());  // How much of the clique each vertex outside it sees.
  for (const Vertex v : clique) {
    for (const Vertex u : graph.neighbours(v)) ++seen[u];
  }
  for (const Vertex v : clique) seen[v] = 0;
  seen[end] = 0;
  for (Vertex c = 0; c < end; ++c) {
    for (const Vertex d : graph.neighbours(c)) {
      if (seen[d] == 0 || seen[d] >= seen[c]) continue;
      Vertex b = none;
      Vertex apex = none;
      for (const Vertex v : clique) {
        if (graph.adjacent(v, c)) (graph.adjacent(v, d) ? apex : b) = v;
      }
      return {end, b, c, d, apex};
    }
  }
  fail("internal error: a chordal graph that is not distance-hereditary has no gem");
}

}  // namespace

std::optional<Witness> find_hole_or_gem(const Graph& graph) {
  Vertices order = maximum_cardinality_order(graph);
  if (Vertices hole = find_hole(graph, order); !hole.empty())
    return Witness{Witness::Kind::hole, std::move(hole)};

  const Flags stuck = unprunable_vertices(graph);
  std::erase_if(order, [&](Vertex v) { return !stuck[v]; });
  if (order.empty()) return std::nullopt;
  const Subgraph prefix = shortest_prefix_with_gem(graph, order);
  return Witness{Witness::Kind::gem, picked(prefix.original, gem_at_last_vertex(prefix.graph))};
}

std::optional<Witness> find_any_cycle(const Graph& graph) {
  DisjointSets trees(graph.size());
  std::optional<Edge> closing;
  graph.for_each_edge([&](Vertex u, Vertex v) {
    if (!closing && !trees.join(u, v)) closing = {u, v};
  });
  if (!closing) return std::nullopt;
  const auto [from, to] = *closing;
  if (from == to) return Witness{Witness::Kind::cycle, {from}};
  if (graph.multiplicity(from, to) > 1) return Witness{Witness::Kind::cycle, {from, to}};

  Vertices previous(graph.size(), none);
  previous[to] = to;
  Vertices queue{to};
  for (std::size_t next = 0; previous[from] == none; ++next) {
    for (const Vertex u : graph.neighbours(queue.at(next))) {
      if (previous[u] != none || (next == 0 && u == from)) continue;
      previous[u] = queue[next];
      queue.push_back(u);
    }
  }
  Vertices cycle{from};
  while (cycle.back() != to) cycle.push_back(previous[cycle.back()]);
  return Witness{Witness::Kind::cycle, std::move(cycle)};
}

std::optional<Witness> find_witness(const Graph& graph) { return checks_for(graph).find_witness(graph); }

std::optional<Witness> witness_outside(const Graph& graph, const Flags& deleted) {
  if (std::ranges::count(deleted, 0) == std::ssize(deleted)) return find_witness(graph);
  const Subgraph rest = without(graph, deleted);
  std::optional<Witness> witness = find_witness(rest.graph);
  if (witness) witness->vertices = picked(rest.original, witness->vertices);
  return witness;
}

}  // namespace ptolemaic
