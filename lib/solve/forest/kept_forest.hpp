// The kept forest, as a parent for each vertex.
//
// A new vertex fits if its neighbours lie in different trees. They climb towards their roots in turn, each
// leaving a trail, and stop where they reach another's:
//
//     a--o--o--*--o--*--(root)         Letters are neighbours. A star is a meeting.
//              |     |
//        b--o--'     c
//
// An eviction must separate all the neighbours. That is a multiway cut in a tree, which one pass along the
// trails solves exactly. Between two meetings all that matters is one light vertex.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/support/random.hpp"
#include "solve/classes/kept_graph.hpp"

namespace ptolemaic {

class KeptForest final : public KeptGraph {
 public:
  KeptForest(const Graph& graph, std::vector<double> costs, std::uint64_t seed);

  [[nodiscard]] bool contains(Vertex v) const override { return parent_[v] != absent; }
  [[nodiscard]] Flags deleted() const override;
  bool grow(std::span<const Vertex> order) override;
  const Vertices& eviction_for(Vertex v, const Pricing& pricing) override;
  void insert(Vertex v) override;
  void erase(Vertex v) override;

 private:
  static constexpr Vertex absent = none - 1;

  /// A set to evict, as a cell of `cells_`.
  struct Cut {
    double price = 0;
    std::uint32_t cell = none;
  };
  /// The cheapest cuts below a vertex that leave it joined to no neighbour, and to at most one.
  struct Choice {
    Cut clear;
    Cut held;
  };
  /// A vertex, or with a `second` the union of two cells.
  struct Cell {
    std::uint32_t first;
    std::uint32_t second;
  };
  struct Seen {
    std::uint32_t stamp = 0;
    std::uint32_t trail = 0;
    std::uint32_t position = 0;
  };
  /// The trail `guest` ends where it reaches this position of `host`.
  struct Meeting {
    std::uint32_t host;
    std::uint32_t position;
    std::uint32_t guest;
    auto operator<=>(const Meeting&) const = default;
  };
  struct Trail {
    Vertices vertices;  ///< From a neighbour towards the root.
    std::uint32_t host = none;
    std::uint32_t first_meeting = 0;
    std::uint32_t waiting = 0;  ///< Guests that are not priced yet.
    Choice choice;
  };

  void begin_trails(Vertex v);
  void climb();
  void price_trail(std::uint32_t index, const Pricing& pricing);
  Cut lightest_of(std::span<const Vertex> stretch, const Pricing& pricing);
  Cut both(Cut a, Cut b);
  void evict(Cut cut);
  void link(Vertex v, std::span<const Vertex> neighbours);

  const Graph& graph_;
  std::vector<double> costs_;
  Vertices parent_;  ///< `none` for a root.
  Random random_;

  // Scratch space.
  std::vector<Seen> seen_;
  std::uint32_t stamp_ = 0;
  std::vector<Trail> trails_;
  std::uint32_t trail_count_ = 0;
  std::vector<std::pair<Vertex, std::uint32_t>> climbers_;
  std::vector<Meeting> meetings_;
  std::vector<Cell> cells_;
  std::vector<std::uint32_t> pending_;
  Vertices neighbours_;
  Vertices eviction_;
};

}  // namespace ptolemaic
