// The fit test: may a new vertex v join the kept graph, and if not, what is the least that must leave?
//
// The idea. Each spot of v's footprint takes one of the roles of roles.hpp, which has the picture, and pays
// for the vertices that contradict it. A dynamic programme over the footprint finds the cheapest roles that
// go together.
//
// The invariant. Once a spot is settled, `cost[role]` is the least price for it and for all the spots behind
// it, given that it has that role.
//
// Why it is right. The footprint is a forest and the rules speak of adjacent cliques only, so the branches
// behind a spot are independent, except that at most one leads. Outside the footprint there is no neighbour:
// cliques there are apart for nothing, or leave whole, which `beside` and `above` price. The total is
// therefore 0 exactly when v fits, and whatever roles are chosen, v fits once their evictions have left.
#pragma once

#include "solve/clique_forest/footprint.hpp"
#include "solve/clique_forest/roles.hpp"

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
  using Role = roles::Role;
  using Costs = std::array<double, roles::role_count>;

  struct Plan {
    Costs cost;                                                 ///< For this spot and all that lead to it.
    std::array<std::uint32_t, roles::led_roles.size()> leader;  ///< The spot that each led role comes from.
    double beside;          ///< The clique's weight outside the neighbours and the adjacent spots.
    double above;           ///< The weight that larger cliques outside the footprint add.
    std::uint32_t waiting;  ///< For how many of the spots behind it.
    Role role;
    bool cuts_separator;
  };

  // The dynamic programme, in fitting.cpp.
  void begin_plans();
  void settle(std::uint32_t spot, const Pricing& pricing, double luck);
  void pass_on(std::uint32_t spot);
  template <roles::RoleSet (*allowed)(Role)>
  void pass_on_by(std::uint32_t spot, double cost_if_cut);
  void assign_roles();
  void choose_role(std::uint32_t spot);

  // What the chosen roles mean, in fitting_results.cpp.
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
