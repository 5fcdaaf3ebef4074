#include "verify/chordality.hpp"

#include "core/support/error.hpp"

namespace ptolemaic {
namespace {

/// A shortest path from `from` to `to` whose inner vertices are `open`, listed backwards.
Vertices shortest_path(const Graph& graph, Vertex from, Vertex to, const Flags& open) {
  Vertices previous(graph.size(), none);
  Vertices queue{from};
  for (std::size_t next = 0; previous[to] == none; ++next) {
    for (const Vertex u : graph.neighbours(queue.at(next))) {
      if (previous[u] != none || (!open[u] && u != to)) continue;
      previous[u] = queue[next];
      queue.push_back(u);
    }
  }
  Vertices path{to};
  while (path.back() != from) path.push_back(previous[path.back()]);
  return path;
}

/// The graph before `last` is chordal, and with it is not. So some component beyond its neighbours touches
/// two of them that are not adjacent.
Vertices hole_through(const Graph& graph, Vertex last, const Vertices& position) {
  Flags beyond(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) beyond[v] = position[v] < position[last] ? 1 : 0;
  for (const Vertex v : graph.neighbours(last)) beyond[v] = 0;

  Flags unseen = beyond;
  for (Vertex start = 0; start < graph.size(); ++start) {
    if (!std::exchange(unseen[start], 0)) continue;
    Vertices touched;
    for (Vertices pending{start}; !pending.empty();) {
      const Vertex v = pending.back();
      pending.pop_back();
      for (const Vertex u : graph.neighbours(v)) {
        if (std::exchange(unseen[u], 0)) pending.push_back(u);
        if (!beyond[u] && position[u] < position[last]) touched.push_back(u);
      }
    }
    if (touched.empty()) continue;
    // The earlier neighbours of each vertex form a clique, so the latest speaks for all.
    const Vertex latest = std::ranges::max(touched, {}, [&](Vertex v) { return position[v]; });
    for (const Vertex other : touched) {
      if (other == latest || graph.adjacent(other, latest)) continue;
      Vertices hole = shortest_path(graph, latest, other, beyond);
      hole.push_back(last);
      return hole;
    }
  }
  fail("internal error: a graph that is not chordal has no hole");
}

}  // namespace

Vertices maximum_cardinality_order(const Graph& graph) {
  std::vector<Vertices> by_count(1, first_vertices(graph.size()));
  std::ranges::reverse(by_count[0]);
  std::vector<std::uint32_t> count(graph.size());  // `none` once visited.
  Vertices order;
  order.reserve(graph.size());
  for (std::size_t top = 0; order.size() < graph.size();) {
    while (by_count[top].empty()) --top;
    const Vertex v = by_count[top].back();
    by_count[top].pop_back();
    if (count[v] != top) continue;
    count[v] = none;
    order.push_back(v);
    if (++top == by_count.size()) by_count.emplace_back();
    for (const Vertex u : graph.neighbours(v)) {
      if (count[u] != none) by_count[++count[u]].push_back(u);
    }
  }
  return order;
}

Vertices find_hole(const Graph& graph, const Vertices& order) {
  Vertices position(graph.size());
  for (Vertex i = 0; i < order.size(); ++i) position[order[i]] = i;
  for (const Vertex v : order) {
    Vertex latest = none;
    for (const Vertex u : graph.neighbours(v)) {
      if (position[u] < position[v] && (latest == none || position[u] > position[latest])) latest = u;
    }
    if (latest == none) continue;
    for (const Vertex u : graph.neighbours(v)) {
      if (position[u] < position[latest] && !graph.adjacent(u, latest))
        return hole_through(graph, v, position);
    }
  }
  return {};
}

}  // namespace ptolemaic
