#include "solve/clique_forest/fitting.hpp"

#include "core/support/rounding.hpp"

namespace ptolemaic {

double Fitting::least_eviction(const Pricing& pricing, Random& random) {
  const auto spots = footprint_.spots();
  if (plans_.size() < spots.size()) plans_.resize(2 * spots.size());
  order_.clear();
  for (std::uint32_t spot = 0; spot < spots.size(); ++spot) {
    const auto& rung = forest_.rung(spots[spot].clique);
    Plan& plan = plans_[spot];
    plan.cost = {0, 0, 0, 0, 0, 0, infinity, infinity, infinity};
    plan.beside = rung.weight - spots[spot].neighbour_weight;
    plan.above = rung.reach - rung.weight;
    plan.waiting = spots[spot].previous_count;
    if (plan.waiting == 0) order_.push_back(spot);
  }
  double total = 0;
  for (std::size_t done = 0; done < order_.size(); ++done) {
    const std::uint32_t spot = order_[done];
    settle(spot, pricing, pricing.spread > 0 ? random.unit() : 0);
    if (spots[spot].tie == Tie::top) {
      const auto& cost = plans_[spot].cost;  // With no attachment beyond, the other two roles are not open.
      total += std::min({cost[whole], cost[partial], cost[apart], cost[emptied], cost[apart_led],
                         cost[covered_led], cost[containing_led]});
    } else {
      pass_on(spot);
      if (--plans_[spots[spot].next].waiting == 0) order_.push_back(spots[spot].next);
    }
  }
  return total;
}

/// Adds the spot's own evictions to those of the spots that lead to it.
inline void Fitting::settle(std::uint32_t spot, const Pricing& pricing, double luck) {
  const auto& at = footprint_.spots()[spot];
  Plan& plan = plans_[spot];
  if (at.tie == Tie::to_larger || at.tie == Tie::to_smaller) {
    const auto& own = forest_.rung(at.clique);
    const auto& other = forest_.rung(forest_.up(at.clique));
    if (at.tie == Tie::to_larger) {
      plan.above -= other.reach - own.weight;
      plans_[at.next].beside -= own.weight;
    } else {
      plan.beside -= other.weight;
      plans_[at.next].above -= own.reach - other.weight;
    }
  }
  const auto priced = [&](double weight) { return pricing.price(weight, luck); };
  auto& cost = plan.cost;
  cost[whole] += priced(plan.beside);
  cost[apart] += priced(at.neighbour_weight);
  cost[covered] += priced(plan.beside);
  cost[containing] += priced(plan.beside + plan.above);
  cost[emptied] += priced(plan.beside + at.neighbour_weight);
  // Until now the led roles held only what their best leader adds.
  cost[apart_led] += cost[apart];
  cost[covered_led] += cost[covered];
  cost[containing_led] += cost[containing];
}

/// Adds to each role of the next spot the cheapest role of this one that goes with it.
/// `choose_role` lists the same pairs.
inline void Fitting::pass_on(std::uint32_t spot) {
  using std::min;
  const auto& at = footprint_.spots()[spot];
  const auto& cost = plans_[spot].cost;
  Plan& next = plans_[at.next];
  const auto offer = [&](Role led, double extra) {
    if (extra >= next.cost[led]) return;
    next.cost[led] = extra;
    next.leader[led - apart_led] = spot;
  };
  const auto add = [&](const std::array<double, apart_led>& costs) {
    for (std::size_t role = 0; role < costs.size(); ++role) next.cost[role] += costs[role];
  };
  const double attached = min(cost[whole], cost[partial]);
  if (at.tie == Tie::to_larger) {
    const double outside = min(cost[apart], cost[emptied]);
    const double inside = min(cost[covered], cost[emptied]);
    add({inside, min(inside, outside), outside, inside, inside, cost[emptied]});
    offer(apart_led, min({attached, cost[apart_led], cost[covered_led]}) - outside);
    offer(containing_led, min(cost[whole], cost[containing_led]) - inside);
    return;
  }
  const double covering = min({attached, cost[covered_led], cost[containing_led]});
  const double leading = min(covering, cost[apart_led]);
  const double free = min({leading, cost[apart], cost[emptied]});
  if (at.tie == Tie::to_smaller) {
    add({min(cost[apart], cost[containing]), cost[apart], cost[apart], cost[apart], cost[containing], free});
    offer(apart_led, min(cost[partial], cost[apart_led]) - cost[apart]);
    offer(covered_led, covering - cost[apart]);
  } else {
    const double outside = min({cost[apart], cost[emptied], free + at.separator_price});
    add({outside, outside, outside, outside, outside, free});
    offer(apart_led, leading - outside);
  }
}

void Fitting::assign_roles() {
  for (auto spot = order_.rbegin(); spot != order_.rend(); ++spot) choose_role(*spot);
}

/// Picks the cheapest role that goes with the next spot's. Ties go to the role listed first.
inline void Fitting::choose_role(std::uint32_t spot) {
  const auto& at = footprint_.spots()[spot];
  Plan& plan = plans_[spot];
  const auto pick = [&](std::initializer_list<Role> roles) {
    plan.role = std::min(roles, [&](Role a, Role b) { return plan.cost[a] < plan.cost[b]; });
  };
  const auto pick_freely = [&] {
    pick({apart, apart_led, covered_led, containing_led, whole, partial, emptied});
  };
  plan.cuts_separator = false;
  if (at.tie == Tie::top) return pick_freely();

  const Role next = plans_[at.next].role;
  const bool leads = next >= apart_led && plans_[at.next].leader[next - apart_led] == spot;
  if (at.tie == Tie::to_larger) {
    if (leads && next == apart_led) return pick({apart_led, covered_led, whole, partial});
    if (leads) return pick({containing_led, whole});
    if (next == emptied) return pick({emptied});
    if (next == partial) return pick({apart, covered, emptied});
    return next == apart || next == apart_led ? pick({apart, emptied}) : pick({covered, emptied});
  }
  if (next == emptied) return pick_freely();
  if (at.tie == Tie::to_smaller) {
    if (leads && next == apart_led) return pick({apart_led, partial});
    if (leads) return pick({covered_led, containing_led, whole, partial});
    if (next == whole) return pick({apart, containing});
    return next == containing || next == containing_led ? pick({containing}) : pick({apart});
  }
  if (leads) return pick({apart_led, covered_led, containing_led, whole, partial});
  pick_freely();
  plan.cuts_separator =
      plan.cost[plan.role] + at.separator_price < std::min(plan.cost[apart], plan.cost[emptied]);
  if (!plan.cuts_separator) pick({apart, emptied});
}

const Vertices& Fitting::evicted() {
  assign_roles();
  evicted_.clear();
  const auto spots = footprint_.spots();
  for (std::uint32_t spot = 0; spot < spots.size(); ++spot) {
    const Plan& plan = plans_[spot];
    const bool is_apart = plan.role == apart || plan.role == apart_led;
    if (plan.cuts_separator) evict_clique(spots[spot].separator);
    if (is_apart || plan.role == emptied) {
      for (Vertex u = spots[spot].first_neighbour; u != none; u = footprint_.next_neighbour(u))
        evicted_.push_back(u);
    }
    if (!is_apart && plan.role != partial && plan.beside > 0) evict_beside(spot);
    if ((plan.role == containing || plan.role == containing_led) && plan.above > 0) evict_above(spot);
  }
  return evicted_;
}

bool Fitting::tied_directly(std::uint32_t spot, Clique other) const {
  const auto spots = footprint_.spots();
  const std::uint32_t across = footprint_.spot_of(other);
  return across != none && (spots[across].next == spot || spots[spot].next == across);
}

void Fitting::evict_beside(std::uint32_t spot) {
  const auto& at = footprint_.spots()[spot];
  members_.clear();
  for (Vertex u = at.first_neighbour; u != none; u = footprint_.next_neighbour(u)) members_.push_back(u);
  // Neighbours were gathered rising, so their list falls.
  forest_.for_each_member(at.clique, [&](Vertex u) {
    if (!std::binary_search(members_.rbegin(), members_.rend(), u)) evicted_.push_back(u);
  });
  forest_.for_each_smaller(at.clique, [&](Clique smaller) {
    if (!tied_directly(spot, smaller)) evict_clique(smaller);
  });
}

void Fitting::evict_above(std::uint32_t spot) {
  const Clique own = footprint_.spots()[spot].clique;
  forest_.for_each_larger(own, [&](Clique larger) {
    if (!tied_directly(spot, larger)) larger_stack_.emplace_back(larger, own);
  });
  while (!larger_stack_.empty()) {
    const Clique c = larger_stack_.back().first;
    const Clique from = larger_stack_.back().second;
    larger_stack_.pop_back();
    forest_.for_each_member(c, [&](Vertex u) { evicted_.push_back(u); });
    forest_.for_each_larger(c, [&](Clique larger) { larger_stack_.emplace_back(larger, c); });
    forest_.for_each_smaller(c, [&](Clique smaller) {
      if (smaller != from) evict_clique(smaller);
    });
  }
}

void Fitting::evict_clique(Clique c) {
  for (clique_stack_.push_back(c); !clique_stack_.empty();) {
    c = clique_stack_.back();
    clique_stack_.pop_back();
    forest_.for_each_member(c, [&](Vertex u) { evicted_.push_back(u); });
    forest_.for_each_smaller(c, [&](Clique smaller) { clique_stack_.push_back(smaller); });
  }
}

std::span<const CliqueForest::Attachment> Fitting::attachments() {
  assign_roles();
  const auto spots = footprint_.spots();
  chosen_arcs_.clear();
  for (std::uint32_t spot = 0; spot < spots.size(); ++spot) {
    if (spots[spot].tie == Tie::top) continue;
    const bool rises = spots[spot].tie == Tie::to_larger;
    const std::uint32_t larger = rises ? spots[spot].next : spot;
    const std::uint32_t smaller = rises ? spot : spots[spot].next;
    const Role high = plans_[larger].role;
    const Role low = plans_[smaller].role;
    const CliqueForest::Arc arc = forest_.rung(spots[spot].clique).up_arc;
    if (low == whole && (high == containing || high == containing_led))
      chosen_arcs_.emplace_back(smaller, arc);
    if (high == partial && (low == covered || low == covered_led)) chosen_arcs_.emplace_back(larger, arc);
  }
  if (chosen_arcs_.size() > 1) std::ranges::sort(chosen_arcs_);

  // The attachments point into these two lists, which therefore must not move as they grow.
  arcs_.clear();
  arcs_.reserve(chosen_arcs_.size());
  members_.clear();
  members_.reserve(footprint_.neighbour_count());
  attachments_.clear();
  for (std::uint32_t spot = 0; spot < spots.size(); ++spot) {
    const Role role = plans_[spot].role;
    if (role != whole && role != partial) continue;
    const std::size_t first_arc = arcs_.size();
    const std::size_t first_member = members_.size();
    while (arcs_.size() < chosen_arcs_.size() && chosen_arcs_[arcs_.size()].first == spot) {
      arcs_.push_back(chosen_arcs_[arcs_.size()].second);
    }
    for (Vertex u = spots[spot].first_neighbour; u != none; u = footprint_.next_neighbour(u))
      members_.push_back(u);
    attachments_.push_back({spots[spot].clique, role == whole, std::span(arcs_).subspan(first_arc),
                            std::span(members_).subspan(first_member)});
  }
  return attachments_;
}

}  // namespace ptolemaic
