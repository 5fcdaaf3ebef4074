#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/support/jagged.hpp"

namespace ptolemaic {

using Vertex = std::uint32_t;
using Edge = std::pair<Vertex, Vertex>;
using Vertices = std::vector<Vertex>;
/// One entry for each vertex or node: non-zero if it is in the set.
using Flags = std::vector<std::uint8_t>;

inline constexpr std::uint32_t none = UINT32_MAX;

/// An immutable simple graph with vertex weights and sorted neighbour lists.
class Graph {
 public:
  Graph() = default;
  /// Drops loops and repeated edges. O(vertices + edges).
  Graph(std::vector<double> weights, std::span<const Edge> edges);
  /// The lists must be sorted and symmetric.
  Graph(std::vector<double> weights, Jagged<Vertex> neighbours)
      : weights_(std::move(weights)), neighbours_(std::move(neighbours)) {}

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

  /// Calls `visit(u, v)` once for each edge, with u < v, in sorted order.
  template <typename Visit>
  void for_each_edge(Visit visit) const {
    for (Vertex u = 0; u < size(); ++u) {
      for (const Vertex v : neighbours(u)) {
        if (u < v) visit(u, v);
      }
    }
  }

  void set_weights(std::vector<double> weights) { weights_ = std::move(weights); }

 private:
  std::vector<double> weights_;
  Jagged<Vertex> neighbours_;
};

/// 0, 1, ..., count - 1.
Vertices first_vertices(std::size_t count);

/// The indices whose flag equals `wanted`, rising.
template <typename Index = Vertex>
std::vector<Index> listed(const Flags& flags, bool wanted = true) {
  std::vector<Index> indices;
  for (std::size_t i = 0; i < flags.size(); ++i) {
    if ((flags[i] != 0) == wanted) indices.push_back(static_cast<Index>(i));
  }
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

}  // namespace ptolemaic
