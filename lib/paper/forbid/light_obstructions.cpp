// The sweep works on a copy whose vertices are numbered by rising value. Values only rise while it runs, so a
// scan of a neighbour list can stop where the values that it began with reach the limit.
#include "paper/forbid/light_obstructions.hpp"

#include <array>
#include <tuple>

#include "core/graph/subgraph.hpp"
#include "core/obstructions/short_cycles.hpp"
#include "core/support/marks.hpp"

namespace ptolemaic {
namespace {

Vertices light_vertices_by_value(const Graph& graph, std::span<const double> values, double limit) {
  Vertices order = first_vertices(graph.size());
  std::erase_if(order, [&](Vertex v) { return values[v] >= limit; });
  std::ranges::sort(order, {}, [&](Vertex v) { return std::tuple(values[v], graph.degree(v), v); });
  return order;
}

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
        reached_(graph_.size()),
        middles_(graph_.size()) {
    for (const Vertex v : sorted_.original) first_values_.push_back(values[v]);
    values_ = first_values_;
  }

  bool run(const Budget& budget) {
    constexpr Vertex vertices_between_clocks = 64;
    for (Vertex v = 0; v < graph_.size(); ++v) {
      if (v % vertices_between_clocks == 0 && budget.spent()) return false;
      near_.assign(graph_.neighbours(v));
      squares_at(v);
      gems_at(v);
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

  /// The C4s v, a, far, b whose last vertex is `v`.
  void squares_at(Vertex v) {
    reached_.clear();
    for (const Vertex b : graph_.neighbours(v)) {
      if (b > v) return;
      const double least_a = first_values_[graph_.neighbours(v).front()];
      for (const Vertex far : graph_.neighbours(b)) {
        if (far >= v || values_[v] + values_[b] + first_values_[far] + least_a >= limit_) break;
        if (near_.has(far) || room(v, b, far) <= 0) continue;
        if (!reached_.has(far)) middles_[far].clear();
        reached_.add(far);
        for (const Vertex a : middles_[far]) {
          if (first_values_[a] >= room(v, b, far)) break;
          if (values_[a] >= room(v, b, far) || graph_.adjacent(a, b)) continue;
          if (!report(std::array{v, a, far, b})) break;
        }
        middles_[far].push_back(b);
      }
    }
  }

  /// The gems in which `apex` is adjacent to a path a, b, c, d.
  void gems_at(Vertex apex) {
    if (graph_.degree(apex) < 4) return;
    const double least_ends = 2 * first_values_[graph_.neighbours(apex).front()];
    for (const Vertex b : graph_.neighbours(apex)) {
      if (values_[apex] + 2 * first_values_[b] + least_ends >= limit_) return;
      const auto around = graph_.neighbours(b);
      for (auto c = std::ranges::upper_bound(around, b); c != around.end(); ++c) {
        if (values_[apex] + values_[b] + first_values_[*c] + least_ends >= limit_) break;
        if (near_.has(*c)) gems_on(apex, b, *c);
      }
    }
  }

  void gems_on(Vertex apex, Vertex b, Vertex c) {
    while (true) {
      const Vertex a = lightest_private(b, c, room(apex, b, c));
      const Vertex d = a == none ? none : lightest_private(c, b, room(apex, b, c) - values_[a]);
      if (d == none) return;
      const std::array gem{a, b, c, d, apex};
      if (!report(std::span(gem).first(graph_.adjacent(a, d) ? 4 : 5))) return;
    }
  }

  /// The lightest neighbour of the apex and of `own` that is not one of `other`, if it is `below` that.
  [[nodiscard]] Vertex lightest_private(Vertex own, Vertex other, double below) const {
    Vertex lightest = none;
    for (const Vertex u : graph_.neighbours(own)) {
      if (first_values_[u] >= below) break;
      if (u == other || !near_.has(u) || values_[u] >= below || graph_.adjacent(u, other)) continue;
      lightest = u;
      below = values_[u];
    }
    return lightest;
  }

  Subgraph sorted_;
  const Graph& graph_;
  std::span<const double> callers_values_;
  double limit_;
  const OnLightObstruction& report_;
  std::vector<double> first_values_;  ///< They rise with the vertices' numbers.
  std::vector<double> values_;
  Marks near_;
  Marks reached_;
  std::vector<Vertices> middles_;
};

}  // namespace

bool sweep_light_obstructions(const Graph& graph, std::span<const double> values, double limit,
                              const OnLightObstruction& report, const Budget& budget) {
  if (!forbids_short_cycles(graph.graph_class())) return LightSweep(graph, values, limit, report).run(budget);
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
