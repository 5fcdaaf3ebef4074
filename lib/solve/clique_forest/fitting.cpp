#include "solve/clique_forest/fitting.hpp"

#include <bit>

#include "core/support/rounding.hpp"

namespace ptolemaic {
namespace {

/// The least cost of a role in the set. For a constant set it compiles to a few instructions.
template <roles::RoleSet set>
double least_cost(const std::array<double, roles::role_count>& costs) {
  constexpr roles::RoleSet rest = set & (set - 1);
  if constexpr (rest == 0) {
    return costs[std::countr_zero(set)];
  } else {
    return std::min(costs[std::countr_zero(set)], least_cost<rest>(costs));
  }
}

roles::Role cheapest_role(roles::RoleSet set, const std::array<double, roles::role_count>& costs) {
  int best = std::countr_zero(set);
  for (set &= set - 1; set != 0; set &= set - 1) {
    if (costs[std::countr_zero(set)] < costs[best]) best = std::countr_zero(set);
  }
  return static_cast<roles::Role>(best);
}

/// Calls `visit` with each role as a constant.
template <roles::Role... listed_roles, typename Visit>
void for_each_role(Visit visit) {
  (visit(std::integral_constant<roles::Role, listed_roles>()), ...);
}

}  // namespace

double Fitting::least_eviction(const Pricing& pricing, Random& random) {
  const auto spots = footprint_.spots();
  begin_plans();
  double total = 0;
  // From the leaves towards the roots. A spot joins the order once all behind it have been passed on.
  for (std::size_t done = 0; done < order_.size(); ++done) {
    const std::uint32_t spot = order_[done];
    settle(spot, pricing, pricing.spread > 0 ? random.unit() : 0);
    if (spots[spot].tie == Tie::top) {
      total += least_cost<roles::free_roles>(plans_[spot].cost);
    } else {
      pass_on(spot);
      if (--plans_[spots[spot].next].waiting == 0) order_.push_back(spots[spot].next);
    }
  }
  return total;
}

/// Also puts the leaves into the order.
inline void Fitting::begin_plans() {
  const auto spots = footprint_.spots();
  if (plans_.size() < spots.size()) plans_.resize(2 * spots.size());
  order_.clear();
  for (std::uint32_t spot = 0; spot < spots.size(); ++spot) {
    const auto& rung = forest_.rung(spots[spot].clique);
    Plan& plan = plans_[spot];
    plan.cost = {};
    for (const Role led : roles::led_roles) plan.cost[led] = infinity;  // Until a leader is found.
    plan.beside = rung.weight - spots[spot].neighbour_weight;
    plan.above = rung.reach - rung.weight;
    plan.waiting = spots[spot].previous_count;
    if (plan.waiting == 0) order_.push_back(spot);
  }
}

/// Adds the spot's own evictions to those of the spots that lead to it.
inline void Fitting::settle(std::uint32_t spot, const Pricing& pricing, double luck) {
  using namespace roles;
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

/// Adds to each role of the next spot the cheapest role of this one that goes with it. A led role notes what
/// it would add to make this spot its leader.
template <roles::RoleSet (*allowed)(roles::Role)>
inline void Fitting::pass_on_by(std::uint32_t spot, double cost_if_cut) {
  using namespace roles;
  const Costs cost = plans_[spot].cost;
  Plan& next = plans_[footprint_.spots()[spot].next];
  Costs added{};
  for_each_role<apart, covered, containing, whole, partial, emptied>([&](auto role) {
    added[role] = std::min(least_cost<allowed(decltype(role)::value)>(cost), cost_if_cut);
    next.cost[role] += added[role];
  });
  for_each_role<apart_led, covered_led, containing_led>([&](auto led) {
    if constexpr (allowed(decltype(led)::value) != 0) {
      const double extra = least_cost<allowed(decltype(led)::value)>(cost) - added[unled(led)];
      if (extra >= next.cost[led]) return;
      next.cost[led] = extra;
      next.leader[unled(led)] = spot;
    }
  });
}

inline void Fitting::pass_on(std::uint32_t spot) {
  const auto& at = footprint_.spots()[spot];
  if (at.tie == Tie::to_larger) return pass_on_by<roles::below_larger_clique>(spot, infinity);
  if (at.tie == Tie::to_smaller) return pass_on_by<roles::above_smaller_clique>(spot, infinity);
  pass_on_by<roles::across_distant_tie>(
      spot, least_cost<roles::free_roles>(plans_[spot].cost) + at.separator_price);
}

/// From the roots back to the leaves.
void Fitting::assign_roles() {
  for (auto spot = order_.rbegin(); spot != order_.rend(); ++spot) choose_role(*spot);
}

/// Picks the cheapest role that goes with the next spot's.
inline void Fitting::choose_role(std::uint32_t spot) {
  using namespace roles;
  const auto& at = footprint_.spots()[spot];
  Plan& plan = plans_[spot];
  plan.cuts_separator = false;
  RoleSet allowed = free_roles;
  if (at.tie != Tie::top) {
    const Plan& next = plans_[at.next];
    const bool leads = is_led(next.role) && next.leader[unled(next.role)] == spot;
    const Role role = leads ? next.role : unled(next.role);
    if (at.tie == Tie::to_larger) {
      allowed = below_larger_clique(role);
    } else if (at.tie == Tie::to_smaller) {
      allowed = above_smaller_clique(role);
    } else {
      allowed = across_distant_tie(role);
      plan.cuts_separator = !leads && least_cost<free_roles>(plan.cost) + at.separator_price <
                                          plan.cost[cheapest_role(allowed, plan.cost)];
      if (plan.cuts_separator) allowed = free_roles;
    }
  }
  plan.role = cheapest_role(allowed, plan.cost);
}

}  // namespace ptolemaic
