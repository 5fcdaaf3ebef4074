// A new vertex fits a clique forest exactly when it attaches to each tree at one clique, in one of the two
// ways of CliqueForest::Attachment. Going outwards from there, each clique has a role, which says what
// must leave. A dynamic programme over the footprint finds the roles that evict the least weight.
#pragma once

#include "solve/clique_forest/footprint.hpp"

namespace ptolemaic {

class Fitting {
 public:
  Fitting(const CliqueForest& forest, const Footprint& footprint) : forest_(forest), footprint_(footprint) {}

  /// The price of the cheapest eviction that lets the footprint's vertex in: 0 exactly when it fits as
  /// things are. O(spots).
  double least_eviction(const Pricing& pricing, Random& random);

  /// After `least_eviction`: the vertices to evict, possibly with repeats.
  const Vertices& evicted();

  /// After `least_eviction` gave 0: where the vertex attaches.
  std::span<const CliqueForest::Attachment> attachments();

 private:
  using Clique = CliqueForest::Clique;
  using Tie = Footprint::Tie;

  enum Role : std::uint8_t {
    whole,       ///< The vertex attaches here, to all of the clique.
    partial,     ///< The vertex attaches here, to a part of the clique.
    apart,       ///< No member is a neighbour.
    covered,     ///< The whole clique is adjacent to the vertex.
    containing,  ///< The clique gains the vertex, and so do all larger ones.
    emptied,     ///< The whole clique leaves, which splits the tree.
    // The same three as above, where the attachment lies away from the root.
    apart_led,
    covered_led,
    containing_led,
    role_count
  };
  static constexpr std::size_t led_roles = 3;

  struct Plan {
    std::array<double, role_count> cost;          ///< For this spot and all that lead to it.
    std::array<std::uint32_t, led_roles> leader;  ///< The spot that a led role comes from.
    double beside;  ///< The clique's weight outside the neighbours and the adjacent spots.
    double above;   ///< The weight that larger cliques outside the footprint add.
    std::uint32_t waiting;
    Role role;
    bool cuts_separator;
  };

  void settle(std::uint32_t spot, const Pricing& pricing, double luck);
  void pass_on(std::uint32_t spot);
  void assign_roles();
  void choose_role(std::uint32_t spot);
  void evict_beside(std::uint32_t spot);
  void evict_above(std::uint32_t spot);
  void evict_clique(Clique c);
  [[nodiscard]] bool tied_directly(std::uint32_t spot, Clique other) const;

  const CliqueForest& forest_;
  const Footprint& footprint_;
  std::vector<Plan> plans_;
  std::vector<std::uint32_t> order_;  ///< Each spot before its `next`.

  Vertices evicted_;
  std::vector<Clique> clique_stack_;
  std::vector<std::pair<Clique, Clique>> larger_stack_;
  std::vector<std::pair<std::uint32_t, CliqueForest::Arc>> chosen_arcs_;
  std::vector<CliqueForest::Arc> arcs_;
  Vertices members_;
  std::vector<CliqueForest::Attachment> attachments_;
};

}  // namespace ptolemaic
