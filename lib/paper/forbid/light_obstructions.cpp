#include "paper/forbid/light_obstructions.hpp"

#include <array>
#include <tuple>

#include "core/graph/subgraph.hpp"
#include "core/obstructions/short_cycles.hpp"
#include "core/support/marks.hpp"

namespace ptolemaic {
namespace {

/// Works on a copy whose vertices are numbered by rising value, so that a scan can stop at the limit and
/// the first fitting neighbour is the lightest.
class Finder {
 public:
  Finder(Subgraph sorted, std::vector<double> values, double limit)
      : sorted_(std::move(sorted)),
        graph_(sorted_.graph),
        values_(std::move(values)),
        limit_(limit),
        uses_(graph_.size()),
        near_(graph_.size()),
        reached_(graph_.size()),
        middles_(graph_.size()) {}

  std::vector<Vertices> run() {
    for (Vertex v = 0; v < graph_.size(); ++v) {
      near_.assign(graph_.neighbours(v));
      squares_at(v);
      gems_at(v);
    }
    std::ranges::sort(found_);
    found_.erase(std::unique(found_.begin(), found_.end()), found_.end());
    return std::move(found_);
  }

 private:
  /// Rows that pile onto the same few vertices are all met by raising those, which teaches the LP little.
  [[nodiscard]] bool worn(Vertex v) const { return uses_[v] >= 8; }

  void keep(std::span<const Vertex> obstruction) {
    for (const Vertex v : obstruction) ++uses_[v];
    found_.push_back(picked(sorted_.original, obstruction));
    std::ranges::sort(found_.back());
  }

  /// The C4s whose last vertex is `v`.
  void squares_at(Vertex v) {
    reached_.clear();
    for (const Vertex b : graph_.neighbours(v)) {
      if (b > v || worn(v)) return;
      for (const Vertex far : graph_.neighbours(b)) {
        const double three = values_[v] + values_[b] + values_[far];
        if (far >= v || three >= limit_ || worn(b) || worn(v)) break;
        if (near_.has(far) || worn(far)) continue;
        if (!reached_.has(far)) middles_[far].clear();
        reached_.add(far);
        for (const Vertex a : middles_[far]) {
          if (three + values_[a] >= limit_) break;
          if (worn(a) || graph_.adjacent(a, b)) continue;
          keep(std::array{v, a, far, b});
          break;
        }
        middles_[far].push_back(b);
      }
    }
  }

  void gems_at(Vertex apex) {
    for (const Vertex b : graph_.neighbours(apex)) {
      if (worn(apex) || values_[apex] + 2 * values_[b] >= limit_) return;
      for (const Vertex c : graph_.neighbours(b)) {
        const double three = values_[apex] + values_[b] + values_[c];
        if (three >= limit_ || worn(b) || worn(apex)) break;
        if (c < b || !near_.has(c) || worn(c)) continue;
        const Vertex a = lightest_private(b, c, limit_ - three);
        const Vertex d = a == none ? none : lightest_private(c, b, limit_ - three - values_[a]);
        if (d == none) continue;
        const std::array gem{a, b, c, d, apex};
        keep(std::span(gem).first(graph_.adjacent(a, d) ? 4 : 5));
      }
    }
  }

  /// The lightest neighbour of the apex and of `own` that is not one of `other`.
  [[nodiscard]] Vertex lightest_private(Vertex own, Vertex other, double limit) const {
    for (const Vertex u : graph_.neighbours(own)) {
      if (values_[u] >= limit) break;
      if (u != other && near_.has(u) && !worn(u) && !graph_.adjacent(u, other)) return u;
    }
    return none;
  }

  Subgraph sorted_;
  const Graph& graph_;
  std::vector<double> values_;
  double limit_;
  std::vector<std::uint32_t> uses_;
  Marks near_;
  Marks reached_;
  std::vector<Vertices> middles_;
  std::vector<Vertices> found_;
};

}  // namespace

std::vector<Vertices> light_small_obstructions(const Graph& graph, std::span<const double> values,
                                               double limit) {
  if (forbids_short_cycles(graph.graph_class())) {
    std::vector<Vertices> found = light_short_cycles(graph, values, limit);
    std::ranges::move(light_small_obstructions(simplified(graph), values, limit), std::back_inserter(found));
    return found;
  }
  Vertices order = first_vertices(graph.size());
  std::erase_if(order, [&](Vertex v) { return values[v] >= limit; });
  std::ranges::sort(order, {}, [&](Vertex v) { return std::tuple(values[v], graph.degree(v), v); });
  std::vector<double> sorted_values;
  sorted_values.reserve(order.size());
  for (const Vertex v : order) sorted_values.push_back(values[v]);
  return Finder(induced(graph, order), std::move(sorted_values), limit).run();
}

}  // namespace ptolemaic
