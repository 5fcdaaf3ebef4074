// The verifier's own exhaustive search. It finds the heaviest ptolemaic subset of each prefix in turn, and
// tests a vertex by the layers around it, after Bandelt and Mulder.
#include "verify/rank_check.hpp"

#include <array>
#include <bit>

namespace ptolemaic {
namespace {

using Set = std::uint64_t;

Set only(std::size_t v) { return Set{1} << v; }

/// Removes the highest vertex from a set that is not empty, and returns it.
std::size_t take(Set& set) {
  const std::size_t v = std::bit_width(set) - 1;
  set ^= only(v);
  return v;
}

class HeaviestSubset {
 public:
  HeaviestSubset(const Graph& graph, std::uint64_t step_limit)
      : weights_(graph.weights()), steps_left_(static_cast<std::int64_t>(step_limit)) {
    for (Vertex v = 0; v < graph.size(); ++v) {
      for (const Vertex u : graph.neighbours(v)) adjacent_[v] |= only(u);
    }
  }

  std::optional<double> weight() {
    for (std::size_t v = 0; v < weights_.size(); ++v) {
      ceiling_ = best_ + weights_[v];
      if (is_ptolemaic_with(best_set_, v)) {
        best_ = ceiling_;
        best_set_ |= only(v);
      } else {
        choose(only(v), weights_[v], only(v) - 1);
      }
      best_of_prefix_[v] = best_;
    }
    return steps_left_ < 0 ? std::nullopt : std::optional(best_);
  }

 private:
  /// Each of `open` can join `chosen` alone. At most 64 calls deep.
  void choose(Set chosen, double weight, Set open) {
    if (weight > best_) {
      best_ = weight;
      best_set_ = chosen;
    }
    while (open != 0 && best_ < ceiling_ && steps_left_ >= 0 && weight + total(open) > best_) {
      const std::size_t v = take(open);
      if (weight + best_of_prefix_[v] <= best_) return;
      const Set with_v = chosen | only(v);
      const Set affected = reach(only(v), with_v);
      Set still_open = open;
      double possible = weight + weights_[v] + total(open);
      for (Set rest = open; rest != 0 && possible > best_;) {
        const std::size_t u = take(rest);
        const Set near = adjacent_[u] & affected;
        if ((near & (near - 1)) == 0 || is_ptolemaic_with(affected, u)) continue;
        still_open ^= only(u);
        possible -= weights_[u];
      }
      --steps_left_;
      if (possible > best_) choose(with_v, weight + weights_[v], still_open);
    }
  }

  [[nodiscard]] double total(Set set) const {
    double sum = 0;
    while (set != 0) sum += weights_[take(set)];
    return sum;
  }

  [[nodiscard]] Set reach(Set from, Set within) const {
    for (Set frontier = from; frontier != 0; from |= frontier) {
      Set next = 0;
      while (frontier != 0) next |= adjacent_[take(frontier)];
      frontier = next & within & ~from;
    }
    return from;
  }

  /// `set` is ptolemaic. It stays so exactly when adjacent vertices of the first layer around `v` are nested
  /// within it, and each component beyond hangs from one set of twins of that layer.
  bool is_ptolemaic_with(Set set, std::size_t v) {
    --steps_left_;
    const Set layer = adjacent_[v] & set;
    const auto closed = [&](std::size_t a) { return (adjacent_[a] | only(a)) & layer; };
    for (Set rest = layer; rest != 0;) {
      const std::size_t a = take(rest);
      for (Set others = rest & adjacent_[a]; others != 0;) {
        const Set of_b = closed(take(others));
        if ((closed(a) | of_b) != closed(a) && (closed(a) | of_b) != of_b) return false;
      }
    }
    for (Set beyond = set & ~layer; beyond != 0;) {
      Set component = reach(std::bit_floor(beyond), beyond);
      beyond ^= component;
      Set hook = 0;
      while (component != 0) {
        const Set seen = adjacent_[take(component)] & layer;
        if (seen != 0 && hook != 0 && seen != hook) return false;
        hook |= seen;
      }
      for (const Set first = hook == 0 ? 0 : closed(take(hook)); hook != 0;) {
        if (closed(take(hook)) != first) return false;
      }
    }
    return true;
  }

  const std::vector<double>& weights_;
  std::array<Set, 64> adjacent_{};
  std::array<double, 64> best_of_prefix_{};
  double best_ = 0;
  Set best_set_ = 0;
  double ceiling_ = 0;
  std::int64_t steps_left_;
};

}  // namespace

std::optional<double> small_optimum(const Graph& graph, std::uint64_t step_limit) {
  const auto kept = HeaviestSubset(graph, step_limit).weight();
  if (!kept) return std::nullopt;
  return std::accumulate(graph.weights().begin(), graph.weights().end(), 0.0) - *kept;
}

}  // namespace ptolemaic
