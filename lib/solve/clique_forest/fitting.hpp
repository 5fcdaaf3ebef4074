// The fit test: may a new vertex v join the kept graph, and if not, what is the least that must leave?
//
// The idea. With v, the cliques that contain it lie above one least clique, and the diagram is a forest only
// if that is joined to each old tree once. So v fits exactly when it attaches to each tree at one clique, in
// one of the two ways of CliqueForest::Attachment:
//
//              containing        apart                           apart
//                |      |        |                                 |
//          covered      +--WHOLE-+                           +--PARTIAL--+
//                            |                               |           |
//                         covered                         covered      apart
//
// Larger cliques are drawn higher. Going outwards from the attachment, each clique's role limits the next:
//
//     role          v is adjacent to          a smaller clique is    a larger clique is
//     whole         all of the clique         covered                apart or containing
//     partial       any of the members        apart or covered       apart
//     apart         none of the members       apart                  apart
//     covered       all of the clique         covered                apart
//     containing    all of the clique         covered                containing
//     emptied       nothing: all must leave   emptied                in a tree of its own now, so anything
//
// Any smaller clique may be emptied instead. A role has a price: the weight of the vertices that contradict
// it, which are evicted. Neighbours contradict `apart`, and non-neighbours `covered`.
//
// The invariant. The table runs outwards from the attachment, but the dynamic programme runs towards the
// root, and does not know yet where the attachment is. So the three roles that can lie between it and the
// root each have a second form, "led", which says that the attachment lies behind, among the spots already
// priced; the spot that it is reached through is the leader. That makes nine. Once a spot is settled,
// `cost[role]` is the least price for it and for all the spots behind it, given that it has that role.
//
// Why it is right. The footprint is a forest and the table speaks of adjacent cliques only, so the branches
// behind a spot are independent, except that at most one leads. Outside the footprint there is no neighbour:
// cliques there are apart for nothing, or leave whole, which `beside` and `above` price. The total is
// therefore 0 exactly when v fits, and whatever roles are chosen, v fits once their evictions have left.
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
