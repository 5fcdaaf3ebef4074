// The cost of a subset is a sum of terms that each look at a few of the scope's members. Such a term is also
// a sum of *increments*, one for each set of those members, that count if the whole set is kept. So all the
// increments go into one table, an obstruction as a prohibitive one, and summing over subsets gives each
// cost.
#include "verify/scope_check.hpp"

#include <fmt/format.h>

#include "core/support/disjoint_sets.hpp"
#include "core/support/parallel.hpp"
#include "core/support/rounding.hpp"
#include "verify/bit_graph.hpp"
#include "verify/class_checks.hpp"

namespace ptolemaic {
namespace {

/// Increments may wrap around. A finished cost fits a signed number: it has fewer than 2^32 transfers below
/// 2^30, and a scope has fewer than 2^14 obstructions, since none holds another.
using Cost = std::uint64_t;
constexpr Cost prohibitive = Cost{1} << 47U;

/// Calls `step(with, without)` for each member in turn, and each pair of subsets that differ by just that
/// one.
template <typename Step>
void for_each_pair(std::span<Cost> table, Step step) {
  const auto among_four = [&](Cost& a, Cost& b, Cost& c, Cost& d) {
    Cost one = b;
    Cost two = c;
    Cost both = d;
    step(one, a);
    step(both, two);
    step(two, a);
    step(both, one);
    std::tie(b, c, d) = std::tie(one, two, both);
  };
  // Two members at a time halve the traffic.
  std::size_t member = 1;
  for (; 4 * member <= table.size(); member *= 4) {
    for (std::size_t block = 0; block < table.size(); block += 4 * member) {
      for (std::size_t set = block; set < block + member; ++set)
        among_four(table[set], table[set + member], table[set + 2 * member], table[set + 3 * member]);
    }
  }
  for (std::size_t set = 0; set + member < table.size(); ++set) step(table[set + member], table[set]);
}

/// The positions in `scope` of the members that `other` has too.
bits::Set common_part(std::span<const Vertex> scope, std::span<const Vertex> other) {
  bits::Set common = 0;
  for (std::size_t i = 0, j = 0; i < scope.size() && j < other.size();) {
    const Vertex least = std::min(scope[i], other[j]);
    common |= scope[i] == other[j] ? bits::only(i) : 0;
    i += scope[i] == least ? 1 : 0;
    j += other[j] == least ? 1 : 0;
  }
  return common;
}

std::span<const Vertex> earlier_neighbours(const Graph& graph, Vertex v) {
  const std::span<const Vertex> all = graph.neighbours(v);
  return {all.begin(), std::ranges::lower_bound(all, v)};
}

/// One end of a link.
struct Payment {
  bits::Set shared;
  std::size_t first_transfer;
  bool is_received;
};

/// Works out one scope at a time.
class ScopeCosts {
 public:
  ScopeCosts(const Graph& graph, const Row& row) : graph_(graph), row_(row) {}

  std::int64_t least_cost(Vertex v, std::span<const Payment> payments) {
    members_ = row_.scopes->members[v];
    for (std::size_t i = 0; i < members_.size(); ++i) {
      around_[i] = 0;
      for (std::size_t j = 0; j < i; ++j) {
        if (!graph_.adjacent(members_[i], members_[j])) continue;
        around_[i] |= bits::only(j);
        around_[j] |= bits::only(i);
      }
    }
    table_.assign(bits::only(members_.size()), 0);
    for (std::size_t i = 0; i < members_.size(); ++i) {
      for (bits::Set seconds = around_[i]; seconds != 0;) {
        const std::size_t second = bits::take(seconds);
        follow(bits::only(i) | bits::only(second), i, second, 0, around_[i] & around_[second]);
      }
    }
    add_own_costs(v);
    for (const auto& [shared, first_transfer, is_received] : payments) {
      const auto transfers =
          std::span(row_.scopes->transfers).subspan(first_transfer, bits::only(bits::count(shared)));
      term_.assign(transfers.begin(), transfers.end());
      add_term(shared, is_received ? -1 : 1);
    }
    for_each_pair(table_, [](Cost& with, Cost without) { with += without; });
    std::int64_t least = INT64_MAX;
    for (const Cost cost : table_) least = std::min(least, static_cast<std::int64_t>(cost));
    return least;
  }

 private:
  /// Bars each hole and gem that begins with this chordless `path`. The `blocked` vertices see one of its
  /// inner vertices, and the `apices` all of it.
  void follow(bits::Set path, std::size_t first, std::size_t last, bits::Set blocked, bits::Set apices) {
    const int length = bits::count(path);
    for (bits::Set rest = length == 4 ? apices : 0; rest != 0;)
      table_[path | bits::only(bits::take(rest))] = prohibitive;
    for (bits::Set rest = around_[last] & ~path & ~blocked; rest != 0;) {
      const std::size_t next = bits::take(rest);
      const bits::Set longer = path | bits::only(next);
      if ((around_[first] & bits::only(next)) != 0) {
        if (length > 2) table_[longer] = prohibitive;
      } else if (length < 4 ||
                 first < bits::first(longer ^ bits::only(first))) {  // A hole from its first vertex.
        follow(longer, first, next, blocked | around_[last], apices & around_[next]);
      }
    }
  }

  /// For each earlier member, the others that it sees or reaches through earlier neighbours outside the
  /// scope.
  [[nodiscard]] std::array<bits::Set, largest_scope> joins(Vertex v, std::size_t centre) const {
    std::array<bits::Set, largest_scope> joined = around_;
    Vertices outside;
    std::ranges::set_difference(earlier_neighbours(graph_, v), members_, std::back_inserter(outside));
    if (outside.empty()) return joined;
    DisjointSets components(outside.size());
    for (std::size_t i = 0; i < outside.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (graph_.adjacent(outside[i], outside[j])) components.join(i, j);
      }
    }
    std::vector<bits::Set> touched(outside.size());
    for (std::size_t i = 0; i < outside.size(); ++i) {
      for (std::size_t member = 0; member < centre; ++member)
        touched[components.find(i)] |= graph_.adjacent(outside[i], members_[member]) ? bits::only(member) : 0;
    }
    for (const bits::Set set : touched) {
      for (bits::Set rest = set; rest != 0;) joined[bits::take(rest)] |= set;
    }
    return joined;
  }

  void add_own_costs(Vertex v) {
    const auto centre = static_cast<std::size_t>(std::ranges::find(members_, v) - members_.begin());
    const std::array<bits::Set, largest_scope> joined = joins(v, centre);
    const bits::Set own = bits::only(centre);
    term_.assign(2 * own, static_cast<Cost>(static_cast<std::int64_t>(row_.coefficients[v])));
    term_[own] = -Cost{row_.prices[v]};
    for (bits::Set kept = 1; kept < own; ++kept) {
      bits::Set component = std::bit_floor(kept);
      for (bits::Set open = component; open != 0;) {
        const bits::Set found = joined[bits::take(open)] & kept & ~component;
        component |= found;
        open |= found;
      }
      term_[own | kept] = term_[own | (kept ^ component)] + row_.prices[v];
    }
    add_term(2 * own - 1, 1);
  }

  /// `term_` has a cost for each subset of these `members`, in binary order.
  void add_term(bits::Set members, std::int64_t sign) {
    for_each_pair(term_, [](Cost& with, Cost without) { with -= without; });
    bits::Set set = 0;
    for (const Cost increment : term_) {
      table_[set] += static_cast<Cost>(sign) * increment;
      set = (set - members) & members;
    }
  }

  const Graph& graph_;
  const Row& row_;
  std::span<const Vertex> members_;
  std::array<bits::Set, largest_scope> around_{};
  std::vector<Cost> table_;
  std::vector<Cost> term_;
};

std::string find_malformed_vertex(const Graph& graph, const Row& row, Effort& effort) {
  const Jagged<Vertex>& scopes = row.scopes->members;
  if (row.coefficients.size() != graph.size() || row.prices.size() != graph.size() ||
      scopes.size() != graph.size())
    return "needs a coefficient, a price and a scope for each vertex";
  const auto in_range = [](double a) { return std::abs(a) < scoped_coefficient_limit; };
  if (!all_whole(row.coefficients) || !std::ranges::all_of(row.coefficients, in_range))
    return "needs whole coefficients between -2^40 and 2^40";
  for (Vertex v = 0; v < graph.size(); ++v) {
    const std::span<const Vertex> scope = scopes[v];
    if (v > 0 && row.prices[v] > row.prices[v - 1])
      return fmt::format("has prices[{}] above the price before it", v);
    if (scope.size() > largest_scope)
      return fmt::format("has more than {} members in scopes[{}]", largest_scope, v);
    if (std::ranges::adjacent_find(scope, std::greater_equal<>()) != scope.end() ||
        std::ranges::count(scope, v) == 0)
      return fmt::format("has scopes[{0}], which must rise and hold {0}", v);
    if (!std::ranges::all_of(scope, [&](Vertex u) { return u == v || graph.adjacent(u, v); }))
      return fmt::format("has a member in scopes[{}] that is no neighbour", v);
    const std::uint64_t earlier = earlier_neighbours(graph, v).size();
    if (!effort.spend(bits::only(scope.size()) + earlier * earlier)) return effort.excess();
  }
  return {};
}

}  // namespace

ScopeSum check_scopes(const Graph& graph, const Row& row, Effort& effort) {
  if (!checks_for(graph).keeps_cliques) return {"is no evidence for this class"};
  if (const std::string fault = find_malformed_vertex(graph, row, effort); !fault.empty()) return {fault};
  const Scopes& scopes = *row.scopes;
  std::size_t transfers = 0;
  const auto payments = Jagged<Payment>::grouped(graph.size(), [&](auto put) {
    transfers = 0;
    for (const auto& [payer, payee] : scopes.links) {
      const bits::Set shared = common_part(scopes.members[payer], scopes.members[payee]);
      put(payer, {.shared = shared, .first_transfer = transfers, .is_received = false});
      put(payee, {.shared = common_part(scopes.members[payee], scopes.members[payer]),
                  .first_transfer = transfers,
                  .is_received = true});
      transfers += bits::only(bits::count(shared));
    }
  });
  if (scopes.transfers.size() != transfers)
    return {fmt::format("has {} transfers, and its links need {}", scopes.transfers.size(), transfers)};
  if (!effort.spend(transfers)) return {effort.excess()};

  constexpr std::size_t vertices_per_task = 512;
  std::vector<Wide> sums((graph.size() + vertices_per_task - 1) / vertices_per_task);
  parallel_for(sums.size(), effort.threads(), [&](std::size_t task, unsigned /*worker*/) {
    ScopeCosts costs(graph, row);
    const std::size_t end = std::min<std::size_t>(graph.size(), (task + 1) * vertices_per_task);
    for (std::size_t v = task * vertices_per_task; v < end; ++v)
      sums[task] += costs.least_cost(v, payments[v]);
  });
  return {"", std::accumulate(sums.begin(), sums.end(), Wide{0})};
}

}  // namespace ptolemaic
