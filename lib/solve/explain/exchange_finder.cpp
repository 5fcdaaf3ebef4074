#include "solve/explain/exchange_finder.hpp"

#include <cmath>
#include <map>

#include "core/graph/connectivity.hpp"
#include "core/support/error.hpp"
#include "solve/clique_forest/greedy.hpp"

namespace ptolemaic {
namespace {

/// The weights as positive whole numbers, where a protected vertex outweighs all the others, and the sum over
/// any vertex's neighbours is exact.
std::vector<double> exchange_costs(const Graph& graph, const Flags& is_protected) {
  double heaviest = 0;
  double most_neighbours = 0;
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (!is_protected[v]) heaviest = std::max(heaviest, graph.weight(v));
    const auto protects = [&](Vertex u) { return is_protected[u] != 0; };
    most_neighbours = std::max<double>(most_neighbours, std::ranges::count_if(graph.neighbours(v), protects));
  }
  const double size = graph.size();
  const double steps = std::clamp(std::floor(0x1p50 / size / (most_neighbours + 2)), 1.0, 0x1p30);
  std::vector<double> costs(is_protected.size(), (steps + 1) * size);
  for (const Vertex v : listed(is_protected, false))
    costs[v] = 1 + (heaviest > 0 ? std::floor(graph.weight(v) / heaviest * steps) : 0);
  return costs;
}

/// A graph is a forest just when it is ptolemaic with a new vertex on each edge. Those are added to
/// `is_protected`.
Graph with_costs(const Graph& graph, const Flags& deleted, Flags& is_protected) {
  if (graph.traits().keeps_cliques) return graph.with_weights(exchange_costs(graph, is_protected));
  std::vector<double> weights = graph.weights();
  std::vector<Edge> halves;
  graph.for_each_edge([&](Vertex u, Vertex v) {
    if (deleted[u] && deleted[v]) return;
    halves.insert(halves.end(), {{u, is_protected.size()}, {v, is_protected.size()}});
    is_protected.push_back(1);
    weights.push_back(0);
  });
  Graph subdivided(std::move(weights), halves);
  subdivided.set_weights(exchange_costs(subdivided, is_protected));
  return subdivided;
}

const CliqueForest& grown(KeptPtolemaic& kept, Flags deleted, std::size_t size) {
  deleted.resize(size);
  kept.grow(listed(deleted, false));
  return kept.forest();
}

Vertices rising(Vertices vertices) {
  std::ranges::sort(vertices);
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  return vertices;
}

}  // namespace

ExchangeFinder::ExchangeFinder(const Graph& graph, const Flags& deleted, Flags is_protected)
    : is_protected_(std::move(is_protected)),
      graph_(with_costs(graph, deleted, is_protected_)),
      kept_(graph_, graph_.weights()),
      trees_(grown(kept_, deleted, graph_.size())),
      cutter_(graph_) {}

Vertices ExchangeFinder::find(Vertex v) {
  const auto is_protected = [&](Vertex u) { return is_protected_[u] != 0; };
  Vertices instead = kept_.eviction_for(graph_.neighbours(v), trees_);
  if (std::ranges::any_of(instead, is_protected)) instead = find_in_two_steps(v);
  if (std::ranges::any_of(instead, is_protected))
    fail("internal error: the exchange for vertex {} costs a protected one", v);
  return rising(std::move(instead));
}

Vertices ExchangeFinder::find_in_two_steps(Vertex v) {
  Vertices near = surroundings(v);
  near.push_back(v);
  std::ranges::stable_sort(near, std::greater<>(),
                           [&](Vertex u) { return std::tuple(is_protected_[u], u == v, graph_.weight(u)); });
  const Flags goes = Greedy(cutter_.induced(near).graph).keep_in_order(first_vertices(near.size()));
  Vertices instead = picked(near, listed(goes));

  Vertices neighbours = picked(near, listed(goes, false));
  std::erase_if(neighbours, [&](Vertex u) { return !graph_.adjacent(u, v); });
  // The first of a group is protected if any is.
  const Jagged<Vertex> groups = components(cutter_.induced(neighbours).graph);
  Vertices firsts;
  for (std::size_t i = 0; i < groups.size(); ++i) firsts.push_back(neighbours[groups[i][0]]);
  const Vertices cut = rising(kept_.eviction_for(rising(firsts), trees_));
  std::ranges::copy(cut, std::back_inserter(instead));
  for (std::size_t i = 0; i < groups.size(); ++i) {
    if (std::ranges::binary_search(cut, firsts[i]))
      std::ranges::copy(picked(neighbours, groups[i]), std::back_inserter(instead));
  }
  return instead;
}

/// They are its neighbours, the vertices that touch two of those, and the neighbours of such a vertex. The
/// longest list among its neighbours, which may be a hub's, is not read.
Vertices ExchangeFinder::surroundings(Vertex v) const {
  Vertices near;
  const auto add_kept_neighbours = [&](Vertex centre) {
    std::ranges::copy_if(graph_.neighbours(centre), std::back_inserter(near),
                         [&](Vertex u) { return kept_.contains(u); });
  };
  add_kept_neighbours(v);
  const Vertex hub = std::ranges::max(near, {}, [&](Vertex u) { return graph_.degree(u); });
  std::map<Vertex, int> touched;
  for (const Vertex u : near) {
    if (u == hub) continue;
    for (const Vertex outer : graph_.neighbours(u)) ++touched[outer];
  }
  for (const auto& [outer, count] : touched) {
    if (!kept_.contains(outer) || graph_.adjacent(outer, v) || (count == 1 && !graph_.adjacent(outer, hub)))
      continue;
    near.push_back(outer);
    add_kept_neighbours(outer);
  }
  return rising(std::move(near));
}

}  // namespace ptolemaic
