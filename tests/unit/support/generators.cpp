#include <fmt/ranges.h>

#include <cmath>
#include <set>

#include "core/graph/subgraph.hpp"
#include "solve/local_ratio/forbid_local_ratio.hpp"
#include "support/oracles.hpp"

namespace ptolemaic::oracle {
namespace {

/// The least edge code over the orders that sort the vertices by degree.
std::uint64_t canonical_code(const Graph& graph) {
  const std::vector<Edge> edges = edges_of(graph);
  const auto by_degree = Jagged<Vertex>::grouped(graph.size(), [&](auto put) {
    for (Vertex v = 0; v < graph.size(); ++v) put(graph.degree(v), v);
  });
  std::uint64_t least = UINT64_MAX;
  Jagged<Vertex> order = by_degree;
  for (std::size_t turned = 0; turned < order.size();) {
    std::array<Vertex, 8> position{};
    for (Vertex i = 0; i < graph.size(); ++i) position[order.items()[i]] = i;
    std::uint64_t code = 0;
    for (const auto& [u, v] : edges)
      code |=
          std::uint64_t{1} << (8 * std::max(position[u], position[v]) + std::min(position[u], position[v]));
    least = std::min(least, code);
    for (turned = 0; turned < order.size() && !std::ranges::next_permutation(order[turned]).found;) ++turned;
  }
  return least;
}

std::vector<Graph> make_all_small_graphs() {
  std::vector<Graph> graphs{Graph()};
  std::set<std::pair<Vertex, std::uint64_t>> seen;
  for (std::size_t next = 0; graphs[next].size() < 7; ++next) {
    const Vertex size = graphs[next].size();
    for (Mask neighbours = 0; neighbours < 1U << size; ++neighbours) {
      std::vector<Edge> edges = edges_of(graphs[next]);
      for (const Vertex u : listed(flags_of(neighbours, size))) edges.emplace_back(u, size);
      Graph graph = unweighted(size + 1, edges);
      if (seen.emplace(size, canonical_code(graph)).second) graphs.push_back(std::move(graph));
    }
  }
  return graphs;
}

/// Grows to `size` by adding twins, near twins and vertices on edges.
Graph embellish(Vertex count, std::vector<Edge> edges, std::size_t size, Random& random) {
  for (Vertex v = count; v < size; ++v) {
    const Vertex model = random.below(v);
    const std::uint32_t kind = random.below(3);
    if (kind == 0 && !edges.empty()) {
      const Vertex end = std::exchange(edges[random.below(edges.size())].second, v);
      edges.emplace_back(v, end);
      continue;
    }
    const Graph before = unweighted(v, edges);
    edges.emplace_back(model, v);
    for (const Vertex u : before.neighbours(model)) {
      if (kind == 1 || random.below(2) == 0) edges.emplace_back(u, v);
    }
  }
  Vertices names = first_vertices(size);
  random.shuffle(names);
  for (auto& [u, v] : edges) std::tie(u, v) = std::pair(names[u], names[v]);
  return {random_weights(size, random), edges};
}

bool passes(const Graph& graph, const std::function<void(const Graph&)>& check) {
  check(graph);
  if (testing::Test::HasFailure())
    ADD_FAILURE() << fmt::format("weights {}, edges {}", graph.weights(), edges_of(graph));
  return !testing::Test::HasFailure();
}

}  // namespace

const std::vector<Graph>& all_small_graphs() {
  static const std::vector<Graph> graphs = make_all_small_graphs();
  return graphs;
}

Graph unweighted(Vertex size, const std::vector<Edge>& edges) {
  return {std::vector<double>(size, 1), edges};
}

std::vector<double> random_weights(std::size_t size, Random& random) {
  const std::uint32_t kind = random.below(6);
  std::vector<double> weights(size, 1);
  for (double& weight : weights) {
    if (kind == 1) weight = 1 + random.below(100);
    if (kind == 2) weight = random.below(3);
    if (kind == 3) weight = random.below(1000) / 100.0;
    if (kind == 4) weight = random.unit();
    if (kind == 5) weight = std::array{0.0, 1e-9, 3e-9, 0.5, 1.0, 7.0, 1e6, 1e20, 3e20}[random.below(9)];
  }
  return weights;
}

Graph random_graph(std::size_t size, Random& random) {
  const auto count = static_cast<Vertex>(random.below(2) == 0 ? size : size - random.below(size / 2));
  const double density = 0.15 + 0.6 * random.unit();
  std::vector<Edge> edges;
  for (Vertex v = 0; v < count; ++v) {
    for (Vertex u = 0; u < v; ++u) {
      if (random.unit() < density) edges.emplace_back(u, v);
    }
  }
  return embellish(count, edges, size, random);
}

Graph sparse_graph(std::size_t size, std::size_t edges, Random& random) {
  const auto count = static_cast<Vertex>(size - size / 5);
  std::vector<Edge> pairs(edges);
  for (auto& [u, v] : pairs) {
    u = random.below(count);
    v = random.below(count);
  }
  return embellish(count, edges_of(unweighted(count, pairs)), size, random);
}

Graph random_free_graph(std::size_t size, Random& random) {
  const auto count = static_cast<Vertex>(5 + random.below(size / 2));
  std::vector<Edge> edges = edges_of(cycle(count));
  for (std::uint32_t chords = random.below(count / 2); chords > 0; --chords)
    edges.emplace_back(random.below(count), random.below(count));
  const Graph graph =
      embellish(count, edges_of(unweighted(count, edges)), std::max<std::size_t>(count, size), random);
  return without(graph, forbid_by_local_ratio(graph).deleted).graph;
}

Graph random_multigraph(std::size_t size, Random& random) {
  const Graph simple =
      random.below(2) == 0 ? random_graph(size, random) : sparse_graph(size, 3 * size / 2, random);
  std::vector<Edge> edges = edges_of(simple);
  for (std::uint32_t repeats = random.below(size / 2); repeats > 0 && !edges.empty(); --repeats) {
    const auto [u, v] = edges[random.below(edges.size())];
    edges.emplace_back(v, random.below(6) == 0 ? v : u);
  }
  return {simple.weights(), edges, GraphClass::forest};
}

Graph for_forest(Graph graph) {
  graph.set_class(GraphClass::forest);
  return graph;
}

PrecedenceDigraph digraph_of(std::vector<double> weights, const std::vector<Edge>& pairs) {
  std::vector<Arc> arcs;
  arcs.reserve(pairs.size());
  for (const auto& [tail, head] : pairs) arcs.push_back({Node{tail}, Node{head}});
  return {std::move(weights), arcs};
}

PrecedenceDigraph random_digraph(Random& random) {
  const std::uint32_t size = 6 + random.below(12);
  const std::vector<double> weights = random_weights(size, random);
  std::vector<Mask> below(size);  // Each node's descendants; those of its children must be disjoint.
  std::vector<Edge> arcs;
  for (std::uint32_t tail = 0; tail < size; ++tail) {
    below[tail] = 1U << tail;
    for (int tries = tail < 3 ? 0 : 3; tries > 0; --tries) {
      const std::uint32_t head = random.below(std::min(tail, size / 2));
      if ((below[tail] & below[head]) != 0) continue;
      below[tail] |= below[head];
      arcs.emplace_back(tail, head);
    }
  }
  return digraph_of(weights, arcs);
}

Graph cycle(Vertex size) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < size; ++v) edges.emplace_back(v, (v + 1) % size);
  return unweighted(size, edges);
}

Graph triangular_grid(Vertex side) {
  std::vector<Edge> edges = edges_of(grid(side));
  for (Vertex v = 0; v + side < side * side; ++v) {
    if ((v + 1) % side != 0) edges.emplace_back(v, v + side + 1);
  }
  return unweighted(side * side, edges);
}

Graph grid(Vertex side) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < side * side; ++v) {
    if (v % side > 0) edges.emplace_back(v - 1, v);
    if (v >= side) edges.emplace_back(v - side, v);
  }
  return unweighted(side * side, edges);
}

void for_each_graph(int count, std::size_t most, const std::function<void(const Graph&)>& check) {
  for (std::size_t i = 0; i < all_small_graphs().size(); i += stride) {
    if (!passes(all_small_graphs()[i], check)) return;
  }
  for (int seed = 0; seed < count; seed += stride) {
    Random random(seed);
    const std::size_t size = 4 + random.below(most - 3);
    if (!passes(seed % 3 == 0 && size >= 8 ? random_free_graph(size, random) : random_graph(size, random),
                check))
      return;
  }
}

void for_each_multigraph(int count, std::size_t most, const std::function<void(const Graph&)>& check) {
  for (std::size_t i = 0; i < all_small_graphs().size(); i += stride) {
    if (!passes(for_forest(all_small_graphs()[i]), check)) return;
  }
  for (int seed = 0; seed < count; seed += stride) {
    Random random(seed);
    if (!passes(random_multigraph(4 + random.below(most - 3), random), check)) return;
  }
}

}  // namespace ptolemaic::oracle
