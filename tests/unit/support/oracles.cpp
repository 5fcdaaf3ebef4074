#include "support/oracles.hpp"

#include <bit>
#include <set>

#include "core/support/error.hpp"
#include "core/support/rounding.hpp"

namespace ptolemaic::oracle {
namespace {

bool has(Mask set, Vertex v) { return (set >> v & 1U) != 0; }

std::vector<Mask> neighbour_masks(const Graph& graph) {
  std::vector<Mask> masks;
  for (Vertex v = 0; v < graph.size(); ++v)
    masks.push_back(mask_of(flagged(graph.size(), graph.neighbours(v))));
  return masks;
}

bool is_connected(const std::vector<Mask>& around, Mask set) {
  Mask reached = std::bit_floor(set);
  for (Mask before = 0; before != reached;) {
    before = reached;
    for (Vertex v = 0; v < around.size(); ++v) reached |= has(before, v) ? around[v] & set : 0;
  }
  return reached == set;
}

int edges_within(const Graph& graph, Mask set) {
  int count = 0;
  graph.for_each_edge([&](Vertex u, Vertex v) { count += has(set, u) && has(set, v) ? 1 : 0; });
  return count;
}

}  // namespace

Mask mask_of(const Flags& flags) {
  Mask mask = 0;
  for (const Vertex v : listed(flags)) mask |= 1U << v;
  return mask;
}

Flags flags_of(Mask mask, std::size_t size) {
  Flags flags(size);
  for (Vertex v = 0; v < size; ++v) flags[v] = has(mask, v) ? 1 : 0;
  return flags;
}

bool meets_ptolemys_inequality(const Graph& graph, const Flags& kept) {
  constexpr int far = 1000;
  const Vertices all = listed(kept);
  std::vector<std::vector<int>> d(graph.size(), std::vector<int>(graph.size(), far));
  for (const Vertex v : all) d[v][v] = 0;
  graph.for_each_edge([&](Vertex u, Vertex v) { d[u][v] = d[v][u] = 1; });
  const auto for_each_pair = [&](auto visit) {
    for (const Vertex u : all) {
      for (const Vertex v : all) visit(u, v);
    }
  };
  for (const Vertex via : all)
    for_each_pair([&](Vertex u, Vertex v) { d[u][v] = std::min(d[u][v], d[u][via] + d[via][v]); });
  bool holds = true;
  for_each_pair([&](Vertex a, Vertex b) {
    for_each_pair([&](Vertex c, Vertex e) {
      if (std::max({d[a][b], d[a][c], d[a][e]}) < far &&
          d[a][b] * d[c][e] > d[a][c] * d[b][e] + d[a][e] * d[b][c])
        holds = false;
    });
  });
  return holds;
}

bool is_hole(const Graph& graph, std::span<const Vertex> vertices) {
  for (std::size_t j = 0; j < vertices.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      const bool consecutive = j == i + 1 || j == i + vertices.size() - 1;
      if (vertices[i] == vertices[j] || graph.adjacent(vertices[i], vertices[j]) != consecutive) return false;
    }
  }
  return vertices.size() >= 4;
}

bool is_gem(const Graph& graph, std::span<const Vertex> vertices) {
  for (std::size_t j = 0; j < vertices.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      if (graph.adjacent(vertices[i], vertices[j]) != (j == i + 1 || j == 4)) return false;
    }
  }
  return vertices.size() == 5;
}

std::vector<Mask> obstructions(const Graph& graph, bool only_small) {
  const std::vector<Mask> around = neighbour_masks(graph);
  std::vector<Mask> found;
  for (Mask set = 0; set < 1U << graph.size(); ++set) {
    std::array<int, 17> with_degree{};
    for (Vertex v = 0; v < graph.size(); ++v)
      with_degree[std::popcount(around[v] & set)] += has(set, v) ? 1 : 0;
    const int size = std::popcount(set);
    const bool hole =
        size >= 4 && (size == 4 || !only_small) && with_degree[2] == size && is_connected(around, set);
    const bool gem = size == 5 && with_degree[2] == 2 && with_degree[3] == 2 && with_degree[4] == 1;
    const bool is_short_cycle =
        graph.graph_class() == GraphClass::forest && size > 0 && size < 4 && edges_within(graph, set) >= size;
    if (hole || gem || is_short_cycle) found.push_back(set);
  }
  return found;
}

bool hits_all(Mask deleted, const std::vector<Mask>& sets) {
  return std::ranges::all_of(sets, [&](Mask set) { return (set & deleted) != 0; });
}

double lightest_hitting_weight(const Graph& graph, const std::vector<Mask>& sets) {
  double lightest = infinity;
  for (Mask deleted = 0; deleted < 1U << graph.size(); ++deleted) {
    if (!hits_all(deleted, sets)) continue;
    Sum weight;
    for (Vertex v = 0; v < graph.size(); ++v) weight += has(deleted, v) ? graph.weight(v) : 0;
    lightest = std::min(lightest, weight.value());
  }
  return lightest;
}

std::vector<Mask> clique_intersections(const Graph& graph) {
  const std::vector<Mask> around = neighbour_masks(graph);
  std::set<Mask> sets;
  for (Mask set = 1; set < 1U << graph.size(); ++set) {
    Mask common = ~Mask{0};
    for (Vertex v = 0; v < graph.size(); ++v) common &= has(set, v) ? around[v] | 1U << v : ~Mask{0};
    if (common != set) continue;  // Not a maximal clique.
    for (const Mask earlier : std::set(sets)) sets.insert(earlier & set);
    sets.insert(set);
  }
  sets.erase(0);
  return {sets.begin(), sets.end()};
}

std::vector<std::pair<Mask, Mask>> hasse_diagram(const std::vector<Mask>& sets) {
  const auto above = [](Mask larger, Mask smaller) {
    return larger != smaller && (larger & smaller) == smaller;
  };
  std::vector<std::pair<Mask, Mask>> arcs;
  for (const Mask larger : sets) {
    for (const Mask smaller : sets) {
      const auto between = [&](Mask middle) { return above(larger, middle) && above(middle, smaller); };
      if (above(larger, smaller) && std::ranges::none_of(sets, between)) arcs.emplace_back(larger, smaller);
    }
  }
  return arcs;
}

bool is_feedback_set(const PrecedenceDigraph& digraph, const Flags& deleted) {
  Vertices tree = first_vertices(digraph.size());
  for (const auto& [tail, head] : digraph.arcs()) {
    if (deleted[head]) continue;
    if (deleted[tail] || tree[tail] == tree[head]) return false;
    std::ranges::replace(tree, Vertex{tree[tail]}, Vertex{tree[head]});
  }
  return true;
}

double fvsp_optimum(const PrecedenceDigraph& digraph) {
  Nodes meets;
  for (Node node{}; node < digraph.size(); ++node) {
    if (digraph.parents(node).size() > 1) meets.push_back(node);
  }
  double lightest = infinity;
  for (Mask chosen = 0; chosen < 1U << meets.size(); ++chosen) {
    Flags deleted(digraph.size());
    for (Vertex i = 0; i < meets.size(); ++i) {
      if (has(chosen, i)) digraph.delete_descendants(meets[i], deleted);
    }
    const double weight = weight_of(digraph.weights(), deleted);
    if (weight < lightest && is_feedback_set(digraph, deleted)) lightest = weight;
  }
  return lightest;
}

std::string refusal_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const Refusal& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace ptolemaic::oracle
