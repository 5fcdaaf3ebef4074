#include "core/graph/regions.hpp"

#include "core/support/marks.hpp"

namespace ptolemaic {
namespace {

/// The share of a part's edges that a cut may cross. Halving 50,000 vertices of a plane graph crosses a few
/// edges in a thousand, and halving a social network a tenth or more.
constexpr double most_crossing = 0.012;

class Halver {
 public:
  explicit Halver(const Graph& graph) : graph_(graph), inside_(graph.size()), position_(graph.size()) {}

  /// Reorders `part` so that its two sides lie apart, and returns the size of the first: 0 if no cut is thin.
  std::size_t halve(std::span<Vertex> part) {
    constexpr int sweeps = 3;
    Cut best;
    Vertices best_order;
    Vertices order = breadth_first(part, part.front());
    for (int sweep = 0; sweep < sweeps; ++sweep) {
      order = breadth_first(part, order[sweep == 2 ? order.size() / 2 : order.size() - 1]);
      const Cut cut = thinnest_middle_cut(order);
      if (cut.crossing >= best.crossing) continue;
      best = cut;
      best_order = order;
    }
    if (best.crossing > most_crossing) return 0;
    std::ranges::copy(best_order, part.begin());
    return best.position;
  }

 private:
  struct Cut {
    double crossing = 2;
    std::size_t position = 0;
  };

  Vertices breadth_first(std::span<const Vertex> part, Vertex start) {
    inside_.assign(part);
    Vertices order;
    const auto reach = [&](Vertex v) {
      if (inside_.has(v)) order.push_back(v);
      inside_.remove(v);
    };
    reach(start);
    std::size_t unreached = 0;
    for (std::size_t next = 0; next < part.size(); ++next) {
      while (next == order.size()) reach(part[unreached++]);
      for (const Vertex u : graph_.neighbours(order[next])) reach(u);
    }
    return order;
  }

  Cut thinnest_middle_cut(const Vertices& order) {
    inside_.assign(order);
    for (Vertex i = 0; i < order.size(); ++i) position_[order[i]] = i;
    Cut best{static_cast<double>(graph_.edge_count()), 0};
    double crossing = 0;
    double edges = 1;
    for (std::size_t i = 0; i < order.size(); ++i) {
      for (const Vertex u : graph_.neighbours(order[i])) {
        if (!inside_.has(u)) continue;
        crossing += position_[u] > i ? 1 : -1;
        edges += 0.5;
      }
      const bool balanced = 3 * i >= order.size() && 3 * i < 2 * order.size();
      if (balanced && crossing < best.crossing) best = {crossing, i + 1};
    }
    return {best.crossing / edges, best.position};
  }

  const Graph& graph_;
  Marks inside_;
  Vertices position_;
};

}  // namespace

Jagged<Vertex> thinly_cut_regions(const Graph& graph, std::size_t size) {
  Jagged<Vertex> regions;
  Vertices order = first_vertices(graph.size());
  Halver halver(graph);
  for (std::vector<std::span<Vertex>> pending{order}; !pending.empty();) {
    const auto part = pending.back();
    pending.pop_back();
    const std::size_t first = part.size() > size ? halver.halve(part) : 0;
    if (first == 0) {
      regions.add_row(part);
    } else {
      pending.push_back(part.subspan(first));
      pending.push_back(part.first(first));
    }
  }
  return regions;
}

}  // namespace ptolemaic
