// The footprint of a vertex is the part of the clique forest that decides whether it fits. A spot is a clique
// in it, and a tie joins a spot to the next one towards the root.
//
//     (a)--(.)--(b)--o--o--o--(.)--o--(c)        ( )  a spot: the clique of a neighbour a, b, c or d, or one
//                              |                       where their paths meet
//                             (d)                 o   a clique on a distant tie
//
// A direct tie is one arc. A distant tie stands for a longer path with no neighbour on it, which would close
// a hole with the vertex. All that matters of such a path is its separator: a light clique whose eviction
// cuts it. A long path is climbed by leaps between landmarks (rooted_forest.hpp).
#pragma once

#include "core/support/random.hpp"
#include "solve/classes/kept_graph.hpp"
#include "solve/clique_forest/fixed_trees.hpp"

namespace ptolemaic {

class Footprint {
 public:
  using Clique = CliqueForest::Clique;

  /// How a spot is joined to the next one towards the root.
  enum class Tie : std::uint8_t { top, to_larger, to_smaller, distant };

  struct Spot {
    Clique clique = none;
    std::uint32_t next = none;         ///< The spot towards the root.
    std::uint32_t previous_count = 0;  ///< How many spots have this one as `next`.
    std::uint32_t smaller_count = 0;   ///< How many of those are smaller cliques.
    Vertex first_neighbour = none;     ///< Among the members; see `next_neighbour`.
    Clique separator = none;           ///< The cheapest clique along a distant tie.
    Tie tie = Tie::top;
    double neighbour_weight = 0;
    double separator_price = 0;
  };

  explicit Footprint(CliqueForest& forest, std::size_t vertices)
      : forest_(forest), next_neighbour_(vertices) {}

  /// Finds the cliques of the `neighbours` that are in the forest, joined wherever the neighbours are
  /// adjacent. O(neighbours).
  void gather(std::span<const Vertex> neighbours);

  /// Also joins whatever lies in one tree, by distant ties. Returns the number of cliques climbed, which is
  /// its cost.
  std::size_t connect(const Pricing& pricing, Random& random);
  /// The same for a forest that no longer changes, with the lightest separators. O(spots log cliques).
  void connect(const FixedTrees& trees);

  [[nodiscard]] std::span<const Spot> spots() const { return {spots_.data(), count_}; }
  [[nodiscard]] std::uint32_t spot_of(Clique c) const {
    return seen_[c].stamp == stamp_ ? seen_[c].index : none;
  }
  [[nodiscard]] std::size_t neighbour_count() const { return neighbour_count_; }
  [[nodiscard]] Vertex next_neighbour(Vertex v) const { return next_neighbour_[v]; }

 private:
  struct Seen {
    std::uint32_t stamp = 0;     ///< `stamp_` for a spot, one more for a clique on a climber's trail.
    std::uint32_t index = 0;     ///< The spot, or the one where the trail starts.
    std::uint32_t position = 0;  ///< On the trail.
  };
  struct Climber {
    Clique at;
    std::uint32_t start;
  };
  /// The trail from `start` reaches `spot` after `position` other cliques.
  struct Meeting {
    std::uint32_t start;
    std::uint32_t position;
    std::uint32_t spot;
    auto operator<=>(const Meeting&) const = default;
  };

  std::uint32_t spot_at(Clique c);
  void tie_to_next(std::uint32_t spot);
  void step_up(std::uint32_t spot);
  [[nodiscard]] bool is_seen(Clique c) const { return (seen_[c].stamp | 1U) == stamp_ + 1; }
  [[nodiscard]] bool can_meet(std::size_t climbers) const;
  template <typename Next>
  void advance_climbers(Next next);
  void scout();
  Clique leap_from(Clique c);
  void climb();
  void meet(std::uint32_t start, Clique c);
  void tie_across(std::uint32_t spot, std::span<const Clique> between, std::uint32_t next,
                  const Pricing& pricing, Random& random);

  CliqueForest& forest_;
  Vertices next_neighbour_;
  std::vector<Spot> spots_;
  std::uint32_t count_ = 0;
  std::size_t neighbour_count_ = 0;
  std::vector<Seen> seen_;
  std::uint32_t stamp_ = 0;
  std::vector<Climber> moving_;
  bool is_root_reached_ = false;
  bool has_leapt_ = false;
  std::size_t steps_ = 0;
  std::vector<Clique> scouts_;
  std::vector<std::uint32_t>
      arrivals_;  ///< For each landmark: `stamp_` if one scout came, one more if several.
  std::vector<std::vector<Clique>> trails_;
  std::vector<Meeting> meetings_;
};

}  // namespace ptolemaic
