#include "core/graph/regions.hpp"

#include <cmath>

namespace ptolemaic {
namespace {

/// The share of a part's edges that a cut may cross. Halving 20,000 vertices of a plane graph crosses a few
/// edges in a thousand, and halving a social network a tenth or more.
constexpr double most_crossing = 0.012;

/// How far a cut may be from the wanted place, as a share of the part. Further off, there might be a thinner
/// one, but threads would be left with uneven work.
constexpr double most_imbalance = 0.06;

class Halver {
 public:
  explicit Halver(const Graph& graph) : graph_(graph), state_(graph.size(), outside) {}

  /// Reorders `part` so that its two sides lie apart, and returns the size of the first: 0 if no cut is thin.
  /// The cuts tried are the fronts of two breadth-first searches, the second from where the first ended. The
  /// first side gets about `share` of the part.
  std::size_t halve(std::span<Vertex> part, double share) {
    const Sweep there = sweep(part, part.front(), share);
    const Sweep back = sweep(part, there.order.back(), share);
    const Sweep& best = there.crossing < back.crossing ? there : back;
    if (best.crossing > most_crossing) return 0;
    std::ranges::copy(best.order, part.begin());
    return best.cut;
  }

 private:
  enum State : std::uint8_t { outside, unreached, reached, passed };

  /// An order of the part, and the thinnest cut near the wanted place.
  struct Sweep {
    Vertices order;
    std::size_t cut = 0;
    double crossing = HUGE_VAL;  ///< As a share of the part's edges.
  };

  Sweep sweep(std::span<const Vertex> part, Vertex start, double share) {
    for (const Vertex v : part) state_[v] = unreached;
    Sweep result;
    Vertices& order = result.order;
    order.reserve(part.size());
    const auto reach = [&](Vertex v) {
      if (state_[v] != unreached) return;
      state_[v] = reached;
      order.push_back(v);
    };
    reach(start);
    std::size_t next_start = 0;
    std::size_t opened = 0;
    std::size_t closed = 0;
    for (std::size_t i = 0; i < part.size(); ++i) {
      while (i == order.size()) reach(part[next_start++]);
      graph_.adjacency().prefetch_ahead(order, i);
      state_[order[i]] = passed;
      for (const Vertex u : graph_.neighbours(order[i])) {
        reach(u);
        opened += state_[u] == reached ? 1 : 0;
        closed += state_[u] == passed ? 1 : 0;
      }
      const bool balanced =
          std::abs(static_cast<double>(i) / static_cast<double>(part.size()) - share) <= most_imbalance &&
          i + 1 < part.size();
      if (!balanced || static_cast<double>(opened - closed) >= result.crossing) continue;
      result.crossing = static_cast<double>(opened - closed);
      result.cut = i + 1;
    }
    result.crossing /= static_cast<double>(opened + 1);
    for (const Vertex v : part) state_[v] = outside;
    return result;
  }

  const Graph& graph_;
  std::vector<State> state_;
};

}  // namespace

Jagged<Vertex> thinly_cut_parts(const Graph& graph, std::size_t count) {
  Jagged<Vertex> parts;
  Vertices order = first_vertices(graph.size());
  Halver halver(graph);
  for (std::vector<std::pair<std::span<Vertex>, std::size_t>> pending{{order, count}}; !pending.empty();) {
    const auto [part, wanted] = pending.back();
    pending.pop_back();
    const std::size_t half = wanted / 2;
    const std::size_t first =
        half > 0 ? halver.halve(part, static_cast<double>(half) / static_cast<double>(wanted)) : 0;
    if (first == 0) {
      parts.add_row(part);
    } else {
      pending.emplace_back(part.subspan(first), wanted - half);
      pending.emplace_back(part.first(first), half);
    }
  }
  return parts;
}

}  // namespace ptolemaic
