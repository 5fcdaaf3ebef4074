// The verifier's own exhaustive search. It finds the heaviest ptolemaic subset of each prefix in turn.
#include "verify/rank_check.hpp"

#include <array>
#include <bit>

#include "verify/bit_graph.hpp"

namespace ptolemaic {
namespace {

using namespace bits;

class HeaviestSubset {
 public:
  HeaviestSubset(const Graph& graph, std::uint64_t step_limit)
      : graph_(graph), weights_(graph.weights()), step_limit_(step_limit) {}

  [[nodiscard]] std::uint64_t steps() const { return steps_; }

  /// It is wrong if the steps have passed their limit.
  double weight() {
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
    return best_;
  }

 private:
  /// Each of `open` can join `chosen` alone. At most 64 calls deep.
  void choose(Set chosen, double weight, Set open) {
    if (weight > best_) {
      best_ = weight;
      best_set_ = chosen;
    }
    while (open != 0 && best_ < ceiling_ && steps_ <= step_limit_ && weight + total(open) > best_) {
      const std::size_t v = take(open);
      if (weight + best_of_prefix_[v] <= best_) return;
      const Set with_v = chosen | only(v);
      const Set affected = graph_.reach(only(v), with_v);
      Set still_open = open;
      double possible = weight + weights_[v] + total(open);
      for (Set rest = open; rest != 0 && possible > best_;) {
        const std::size_t u = take(rest);
        const Set near = graph_.neighbours(u) & affected;
        if ((near & (near - 1)) == 0 || is_ptolemaic_with(affected, u)) continue;
        still_open ^= only(u);
        possible -= weights_[u];
      }
      ++steps_;
      if (possible > best_) choose(with_v, weight + weights_[v], still_open);
    }
  }

  [[nodiscard]] double total(Set set) const {
    double sum = 0;
    while (set != 0) sum += weights_[take(set)];
    return sum;
  }

  bool is_ptolemaic_with(Set set, std::size_t v) { return ++steps_, graph_.is_ptolemaic_with(set, v); }

  BitGraph graph_;
  const std::vector<double>& weights_;
  std::array<double, 64> best_of_prefix_{};
  double best_ = 0;
  Set best_set_ = 0;
  double ceiling_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t step_limit_;
};

}  // namespace

SmallOptimum small_optimum(const Graph& graph, std::uint64_t step_limit) {
  HeaviestSubset search(graph, step_limit);
  const double kept = search.weight();
  if (search.steps() > step_limit) return {std::nullopt, search.steps()};
  return {std::accumulate(graph.weights().begin(), graph.weights().end(), 0.0) - kept, search.steps()};
}

}  // namespace ptolemaic
