#include "solve/ptolemaic/ptolemaic_reductions.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "core/graph/twins.hpp"
#include "core/support/rounding.hpp"
#include "solve/clique_forest/kept_ptolemaic.hpp"

namespace ptolemaic {
namespace {

constexpr std::size_t smallest_obstruction = 4;

/// A longest path of vertices of degree two, with the vertices beyond its ends: `none` if it is a cycle.
struct Chain {
  Vertices inner;  ///< From the first end to the second.
  std::array<Vertex, 2> ends{none, none};
};

Chain chain_through(const Graph& graph, Vertex start) {
  Chain chain{{start}};
  for (const std::size_t side : {0U, 1U}) {
    std::ranges::reverse(chain.inner);
    Vertex previous = start;
    Vertex at = graph.neighbours(start)[side];
    while (graph.degree(at) == 2) {
      if (at == start) return chain;
      chain.inner.push_back(at);
      previous = std::exchange(at, graph.neighbours(at)[0] ^ graph.neighbours(at)[1] ^ previous);
    }
    chain.ends[side] = at;
  }
  return chain;
}

/// How many inner vertices keep every cycle through the chain a hole.
std::size_t needed_length(const Graph& graph, const Chain& chain) {
  const auto [a, b] = chain.ends;
  if (a == none) return smallest_obstruction;
  if (a == b) return 3;
  return graph.adjacent(a, b) ? 2 : 1;
}

/// Keeps the `count` lightest vertices of a path, in their order. Each of the others folds into the nearest
/// of these before it, or else into the first.
Vertices contract_to_lightest(const Subgraph& current, const Vertices& path, std::size_t count,
                              std::vector<Fold>& folds) {
  Vertices places = first_vertices(path.size());
  std::ranges::partial_sort(places, places.begin() + static_cast<std::ptrdiff_t>(count), {},
                            [&](Vertex i) { return std::pair(current.graph.weight(path[i]), path[i]); });
  places.resize(count);
  std::ranges::sort(places);

  const auto fold = [&](std::size_t gone, std::size_t heir) {
    folds.push_back(
        {.gone = current.original[path[gone]], .heir = current.original[path[heir]], .twins = false});
  };
  for (std::size_t i = places[0]; i-- > 0;) fold(i, places[0]);
  for (std::size_t k = 0; k < count; ++k) {
    for (std::size_t i = places[k] + 1; i < (k + 1 < count ? places[k + 1] : path.size()); ++i)
      fold(i, places[k]);
  }
  return picked(path, places);
}

}  // namespace

Graph without_ptolemaic_blocks(Graph graph) {
  const Blocks blocks(graph);
  const Jagged<Vertex> members = blocks.members();
  const std::vector<std::size_t> edges = edges_in_each(graph, blocks, members.size());
  SubgraphCutter cutter(graph);
  Flags obstructed(members.size());
  for (std::size_t i = 0; i < members.size(); ++i) {
    if (members[i].size() < smallest_obstruction) continue;
    // A 2-connected chordal graph has at least 2n - 3 edges. In a large block, a sample mostly settles the
    // rest.
    const auto is_obstructed = [&](std::span<const Vertex> vertices) {
      return !is_ptolemaic(cutter.induced(vertices).graph);
    };
    obstructed[i] = edges[i] + 3 < 2 * members[i].size() ||
                    (members[i].size() > 1000 && is_obstructed(members[i].first(members[i].size() / 16))) ||
                    is_obstructed(members[i]);
  }
  if (std::ranges::count(obstructed, 0) == 0) return graph;
  return with_edges(graph, [&](Vertex u, Vertex v) { return obstructed[blocks.of_edge(u, v)]; });
}

void merge_twins(Subgraph& current, std::vector<Fold>& folds) {
  const Vertices first = first_true_twins(current.graph);
  std::vector<double> weights = current.graph.weights();
  Vertices kept;
  for (Vertex v = 0; v < first.size(); ++v) {
    if (first[v] == v) {
      kept.push_back(v);
    } else {
      weights[first[v]] = add_down(weights[first[v]], weights[v]);
      folds.push_back({.gone = current.original[v], .heir = current.original[first[v]], .twins = true});
    }
  }
  if (kept.size() == first.size()) return;
  current.graph.set_weights(std::move(weights));
  current = {induced(current.graph, kept).graph, picked(current.original, kept)};
}

void shorten_paths(Subgraph& current, std::vector<Fold>& folds) {
  const Graph& graph = current.graph;
  Flags seen(graph.size());
  Flags rewired(graph.size());
  std::vector<Edge> edges;
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (graph.degree(v) != 2 || seen[v]) continue;
    Chain chain = chain_through(graph, v);
    Vertices& inner = chain.inner;
    for (const Vertex u : inner) seen[u] = 1;
    const std::size_t length = needed_length(graph, chain);
    if (inner.size() <= length) continue;
    for (const Vertex u : inner) rewired[u] = 1;
    inner = contract_to_lightest(current, inner, length, folds);
    if (chain.ends[0] != none) inner.insert(inner.begin(), chain.ends[0]);
    inner.push_back(chain.ends[0] == none ? inner.front() : chain.ends[1]);
    for (std::size_t i = 1; i < inner.size(); ++i) edges.emplace_back(std::minmax(inner[i - 1], inner[i]));
  }
  if (edges.empty()) return;
  // In sorted order, which spares the graph a sort.
  std::ranges::sort(edges);
  const auto new_edges = std::ssize(edges);
  edges.reserve(graph.edge_count());
  graph.for_each_edge([&](Vertex u, Vertex v) {
    if (!rewired[u] && !rewired[v]) edges.emplace_back(u, v);
  });
  std::inplace_merge(edges.begin(), edges.begin() + new_edges, edges.end());
  current.graph = Graph(graph.weights(), edges);
  drop_isolated(current);
}

}  // namespace ptolemaic
