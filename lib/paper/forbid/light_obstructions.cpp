// Theorem 3.19, the rows of the first LP.
//
// The sweep works on a copy whose vertices are numbered by rising value. Values only rise while it runs, so a
// scan of a neighbour list can stop where the values that it began with reach the limit.
//
// Each vertex in turn is the centre: the last vertex of a C4, and the apex of a gem. Both shapes then need a
// neighbour of the centre that is not adjacent to another. Bit sets find one quickly, even in a near-clique.
#include "paper/forbid/light_obstructions.hpp"

#include <array>
#include <tuple>

#include "core/graph/subgraph.hpp"
#include "core/obstructions/short_cycles.hpp"
#include "core/support/marks.hpp"
#include "core/support/sparse_bits.hpp"

namespace ptolemaic {
namespace {

Vertices light_vertices_by_value(const Graph& graph, std::span<const double> values, double limit) {
  Vertices order = first_vertices(graph.size());
  std::erase_if(order, [&](Vertex v) { return values[v] >= limit; });
  std::ranges::sort(order, {}, [&](Vertex v) { return std::tuple(values[v], graph.degree(v), v); });
  return order;
}

/// Some neighbours of one vertex, numbered from 0 in their order, and the edges among them.
class LocalGraph {
 public:
  explicit LocalGraph(const Graph& graph) : graph_(graph), position_(graph.size(), none) {}

  template <typename Wanted>
  void reset(Vertex centre, Wanted wanted) {
    for (std::uint32_t i = 0; i < size(); ++i) {
      position_[members_[i]] = none;
      closed_[i].clear();
    }
    members_.clear();
    std::ranges::copy_if(graph_.neighbours(centre), std::back_inserter(members_), wanted);
    for (std::uint32_t i = 0; i < size(); ++i) position_[members_[i]] = i;
    if (closed_.size() < size()) closed_.resize(size());
  }

  [[nodiscard]] std::uint32_t size() const { return members_.size(); }
  Vertex operator[](std::uint32_t i) const { return members_[i]; }

  /// Member `i` and those adjacent to it. They are found on the first call.
  const SparseBits& closed_neighbourhood(std::uint32_t i) {
    if (closed_[i].empty()) find_neighbours(i);
    return closed_[i];
  }

 private:
  void find_neighbours(std::uint32_t i) {
    constexpr std::size_t lookups_per_scan =
        16;  // A hub is asked about each member instead of being scanned.
    if (graph_.degree(members_[i]) > lookups_per_scan * size()) {
      for (std::uint32_t k = 0; k < size(); ++k) {
        if (k == i || graph_.adjacent(members_[i], members_[k])) closed_[i].append(k);
      }
      return;
    }
    const auto around = graph_.neighbours(members_[i]);
    auto u = around.begin();
    const auto append_below = [&](Vertex end) {
      for (; u != around.end() && *u < end; ++u) {
        if (position_[*u] != none) closed_[i].append(position_[*u]);
      }
    };
    append_below(members_[i]);
    closed_[i].append(i);
    append_below(members_.back() + 1);
  }

  const Graph& graph_;
  Vertices members_;
  Vertices position_;
  std::vector<SparseBits> closed_;
};

class LightSweep {
 public:
  LightSweep(const Graph& graph, std::span<const double> values, double limit,
             const OnLightObstruction& report)
      : sorted_(induced(graph, light_vertices_by_value(graph, values, limit))),
        graph_(sorted_.graph),
        callers_values_(values),
        limit_(limit),
        report_(report),
        near_(graph_.size()),
        local_(graph_),
        reached_(graph_.size()),
        middles_(graph_.size()) {
    for (const Vertex v : sorted_.original) first_values_.push_back(values[v]);
    values_ = first_values_;
  }

  bool run(const Budget& budget) {
    constexpr Vertex vertices_between_clocks = 64;
    for (Vertex v = 0; v < graph_.size(); ++v) {
      if (v % vertices_between_clocks == 0 && budget.spent()) return false;
      if (graph_.degree(v) < 2) continue;
      const double least = first_values_[graph_.neighbours(v).front()];
      local_.reset(
          v, [&](Vertex u) { return graph_.degree(u) > 1 && values_[v] + values_[u] + least < limit_; });
      if (local_.size() >= 2) squares_at(v);
      if (local_.size() >= 4) gems_at(v);
    }
    return true;
  }

 private:
  /// Whether the obstruction is heavy enough afterwards.
  bool report(std::span<const Vertex> obstruction) {
    report_(picked(sorted_.original, obstruction));
    double sum = 0;
    for (const Vertex v : obstruction) sum += values_[v] = callers_values_[sorted_.original[v]];
    return sum >= limit_;
  }

  /// What the other vertices of a light obstruction through these must stay below.
  [[nodiscard]] double room(Vertex u, Vertex v, Vertex w) const {
    return limit_ - (values_[u] + values_[v] + values_[w]);
  }

  /// The lightest member in `among` that is not adjacent to member `other`, if its value is `below` that.
  Vertex lightest_apart(const SparseBits& among, std::uint32_t other, double below) {
    Vertex lightest = none;
    among.for_each_outside(local_.closed_neighbourhood(other), [&](std::uint32_t i) {
      const Vertex u = local_[i];
      if (values_[u] < below) {
        lightest = u;
        below = values_[u];
      }
      return first_values_[u] < below;
    });
    return lightest;
  }

  /// The C4s v, a, far, b whose last vertex is `v`.
  void squares_at(Vertex v) {
    near_.assign(graph_.neighbours(v));
    reached_.clear();
    const double least_a = first_values_[local_[0]];
    for (std::uint32_t i = 0; i < local_.size() && local_[i] < v; ++i) {
      const Vertex b = local_[i];
      for (const Vertex far : graph_.neighbours(b)) {
        if (far >= v || values_[v] + values_[b] + first_values_[far] + least_a >= limit_) break;
        if (near_.has(far) || room(v, b, far) <= least_a) continue;
        if (!reached_.has(far)) middles_[far].clear();
        reached_.add(far);
        while (!middles_[far].empty()) {
          const Vertex a = lightest_apart(middles_[far], i, room(v, b, far));
          if (a == none || !report(std::array{v, a, far, b})) break;
        }
        middles_[far].append(i);
      }
    }
  }

  /// The gems in which `apex` is adjacent to a path a, b, c, d.
  void gems_at(Vertex apex) {
    const double least_end = first_values_[local_[0]];
    for (std::uint32_t b = 0; b < local_.size(); ++b) {
      if (values_[apex] + 2 * (first_values_[local_[b]] + least_end) >= limit_) return;
      if (values_[local_[b]] >= limit_) continue;
      local_.closed_neighbourhood(b).for_each([&](std::uint32_t c) {
        if (c > b && room(apex, local_[b], local_[c]) > 2 * least_end) gems_on(apex, b, c, least_end);
        return values_[apex] + values_[local_[b]] + first_values_[local_[c]] + 2 * least_end < limit_;
      });
    }
  }

  /// Those whose path has the members `b` and `c` in its middle.
  void gems_on(Vertex apex, std::uint32_t b, std::uint32_t c, double least_end) {
    while (true) {
      const double for_ends = room(apex, local_[b], local_[c]);
      const Vertex a = lightest_apart(local_.closed_neighbourhood(b), c, for_ends - least_end);
      if (a == none) return;
      const Vertex d = lightest_apart(local_.closed_neighbourhood(c), b, for_ends - values_[a]);
      if (d == none) return;
      const std::array gem{a, local_[b], local_[c], d, apex};
      if (!report(std::span(gem).first(graph_.adjacent(a, d) ? 4 : 5))) return;
    }
  }

  Subgraph sorted_;
  const Graph& graph_;
  std::span<const double> callers_values_;
  double limit_;
  const OnLightObstruction& report_;
  std::vector<double> first_values_;  ///< They rise with the vertices' numbers.
  std::vector<double> values_;
  Marks near_;        ///< The neighbours of the centre.
  LocalGraph local_;  ///< Those of them that are light enough to matter.
  Marks reached_;
  std::vector<SparseBits>
      middles_;  ///< For each vertex that is `reached_` from the centre, by which members.
};

}  // namespace

bool sweep_light_obstructions(const Graph& graph, std::span<const double> values, double limit,
                              const OnLightObstruction& report, const Budget& budget) {
  if (graph.traits().keeps_cliques) return LightSweep(graph, values, limit, report).run(budget);
  for_each_short_cycle(
      graph, [&](Vertex v) { return values[v] < limit; },
      [&](std::span<const Vertex> cycle) {
        double sum = 0;
        for (const Vertex v : cycle) sum += values[v];
        if (sum < limit) report(cycle);
        return true;
      });
  return LightSweep(simplified(graph), values, limit, report).run(budget);
}

std::vector<Vertices> light_small_obstructions(const Graph& graph, std::span<const double> values,
                                               double limit, const Budget& budget) {
  // Rows that pile onto the same few vertices are all met by raising those, which teaches the LP little. So a
  // vertex that has been used this often counts as heavy.
  constexpr std::uint8_t most_uses = 8;
  std::vector<std::uint8_t> uses(graph.size());
  std::vector<double> raised(values.begin(), values.end());
  std::vector<Vertices> found;
  const auto keep = [&](std::span<const Vertex> obstruction) {
    std::ranges::sort(found.emplace_back(obstruction.begin(), obstruction.end()));
    for (const Vertex v : obstruction) {
      if (++uses[v] == most_uses) raised[v] = limit;
    }
  };
  sweep_light_obstructions(graph, raised, limit, keep, budget);
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

}  // namespace ptolemaic
