#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/graph/graph_class.hpp"
#include "core/support/jagged.hpp"

namespace ptolemaic {

using Vertex = std::uint32_t;
using Edge = std::pair<Vertex, Vertex>;
using Vertices = std::vector<Vertex>;
/// One entry for each vertex or node: non-zero if it is in the set.
using Flags = std::vector<std::uint8_t>;

inline constexpr std::uint32_t none = UINT32_MAX;

/// An immutable graph with vertex weights and sorted neighbour lists, and the class that it is to be brought
/// into. Its subgraphs inherit the class.
///
/// It is simple, unless the class forbids short cycles. A list may then name a neighbour twice, and for a
/// loop it names the vertex itself twice. Further copies would change no answer.
class Graph {
 public:
  Graph() = default;
  /// Drops the loops and repeated edges that the class has no use for. O(vertices + edges).
  Graph(std::vector<double> weights, std::span<const Edge> edges, GraphClass graph_class = default_class);
  /// The lists must be sorted and symmetric.
  Graph(std::vector<double> weights, Jagged<Vertex> neighbours, GraphClass graph_class)
      : weights_(std::move(weights)), neighbours_(std::move(neighbours)), class_(graph_class) {}

  [[nodiscard]] Graph with_weights(std::vector<double> weights) const {
    return {std::move(weights), neighbours_, class_};
  }

  [[nodiscard]] GraphClass graph_class() const { return class_; }
  [[nodiscard]] const ClassTraits& traits() const { return traits_of(class_); }
  [[nodiscard]] Vertex size() const { return neighbours_.size(); }
  [[nodiscard]] std::size_t edge_count() const { return neighbours_.items().size() / 2; }
  [[nodiscard]] std::span<const Vertex> neighbours(Vertex v) const { return neighbours_[v]; }
  [[nodiscard]] const Jagged<Vertex>& adjacency() const { return neighbours_; }
  [[nodiscard]] std::uint32_t degree(Vertex v) const {
    return static_cast<std::uint32_t>(neighbours_[v].size());
  }
  [[nodiscard]] double weight(Vertex v) const { return weights_[v]; }
  [[nodiscard]] const std::vector<double>& weights() const { return weights_; }

  /// O(log of the smaller degree).
  [[nodiscard]] bool adjacent(Vertex u, Vertex v) const {
    if (degree(u) > degree(v)) std::swap(u, v);
    const auto list = neighbours(u);
    return std::binary_search(list.begin(), list.end(), v);
  }

  /// How often `u` lists `v`: 0, 1 or 2.
  [[nodiscard]] std::size_t multiplicity(Vertex u, Vertex v) const {
    if (degree(u) > degree(v)) std::swap(u, v);
    const auto list = neighbours(u);
    const auto [first, last] = std::equal_range(list.begin(), list.end(), v);
    return static_cast<std::size_t>(last - first);
  }

  /// Calls `visit(u, v)` once for each edge, in sorted order. Except for a loop, u < v.
  template <typename Visit>
  void for_each_edge(Visit visit) const {
    for (Vertex u = 0; u < size(); ++u) {
      Vertex least = u;
      for (const Vertex v : neighbours(u)) {
        if (v < least) continue;
        visit(u, v);
        least = u + 1;
      }
    }
  }

  /// For a loop that reads the lists of the neighbours of each vertex of `order`, and is at `position`: asks
  /// the memory for what the next few turns will need. On a large graph that is several times quicker than
  /// waiting.
  [[gnu::always_inline]] void prefetch_around(std::span<const Vertex> order, std::size_t position) const {
    constexpr std::uint32_t most_neighbours = 24;  // About as many requests as a core can have under way.
    if (position + 12 >= order.size()) return;
    const auto some_neighbours = [&](Vertex v) {
      return neighbours(v).first(std::min(degree(v), most_neighbours));
    };
    neighbours_.prefetch_start(order[position + 12]);
    neighbours_.prefetch_items(order[position + 8]);
    for (const Vertex u : some_neighbours(order[position + 4])) neighbours_.prefetch_start(u);
    for (const Vertex u : some_neighbours(order[position + 2])) neighbours_.prefetch_items(u);
  }

  void set_weights(std::vector<double> weights) { weights_ = std::move(weights); }
  /// The graph must be simple.
  void set_class(GraphClass graph_class) { class_ = graph_class; }

 private:
  std::vector<double> weights_;
  Jagged<Vertex> neighbours_;
  GraphClass class_ = default_class;
};

/// Whether it has no loop and no repeated edge. O(vertices + edges).
bool is_simple(const Graph& graph);
/// The graph without those, in the class that ignores them.
Graph simplified(const Graph& graph);
std::vector<Edge> edges_of(const Graph& graph);

/// 0, 1, ..., count - 1.
Vertices first_vertices(std::size_t count);

/// The indices whose flag equals `wanted`, rising.
template <typename Index = Vertex>
std::vector<Index> listed(const Flags& flags, bool wanted = true) {
  const auto unset = static_cast<std::size_t>(std::ranges::count(flags, 0));
  std::vector<Index> indices((wanted ? flags.size() - unset : unset) + 1);
  std::size_t count = 0;
  for (std::size_t i = 0; i < flags.size(); ++i) {
    indices[count] = static_cast<Index>(i);
    count += (flags[i] != 0) == wanted ? 1 : 0;
  }
  indices.pop_back();
  return indices;
}

template <typename Range>
Flags flagged(std::size_t size, const Range& indices) {
  Flags flags(size, 0);
  for (const auto index : indices) flags[index] = 1;
  return flags;
}

/// The entries of `values` at `indices`.
template <typename T, typename Range>
std::vector<T> picked(const std::vector<T>& values, const Range& indices) {
  std::vector<T> chosen;
  chosen.reserve(indices.size());
  for (const auto index : indices) chosen.push_back(values[index]);
  return chosen;
}

double weight_of(std::span<const double> weights, const Flags& set);
inline double weight_of(const Graph& graph, const Flags& set) { return weight_of(graph.weights(), set); }

/// For each vertex, its neighbours of higher degree (then index). Listing the triangles from these
/// lists takes O(edges * arboricity), and never scans a hub.
Jagged<Vertex> heavier_neighbours(const Graph& graph);

/// A set to delete, and a lower bound on the lightest one.
struct Answer {
  Flags deleted;
  double lower_bound = 0;
};

/// Whether the answer weighs at most `factor` times its bound. That is exact for whole weights with an exact
/// sum. For others it is false where rounding errors could decide.
bool is_within_factor(const Answer& answer, std::span<const double> weights, double factor);

}  // namespace ptolemaic
