// The verifier's own exhaustive search. It finds the heaviest subset of each prefix that is in the class, in
// turn.
#include "verify/rank_check.hpp"

#include <array>
#include <bit>

#include "verify/bit_graph.hpp"
#include "verify/forest_bits.hpp"

namespace ptolemaic {
namespace {

using namespace bits;

template <typename Bits>
class HeaviestSubset {
  using Set = typename Bits::Set;
  static constexpr std::size_t capacity = 8 * sizeof(Set);
  static Set only(std::size_t v) { return Set{1} << v; }

 public:
  HeaviestSubset(const Graph& graph, std::uint64_t step_limit)
      : graph_(graph), weights_(graph.weights()), step_limit_(step_limit) {}

  [[nodiscard]] std::uint64_t steps() const { return steps_; }

  /// It is wrong if the steps have passed their limit.
  double weight() {
    for (std::size_t v = 0; v < weights_.size(); ++v) {
      if ((graph_.never_kept() & only(v)) != 0) continue;
      ceiling_ = best_ + weights_[v];
      if (graph_.fits(best_set_, v)) {
        best_ = ceiling_;
        best_set_ |= only(v);
      } else {
        choose(only(v), weights_[v],
               (only(v) - 1) & ~graph_.never_kept() & ~graph_.shut_out(0, v, only(v) - 1, steps_));
      }
      best_of_prefix_[v] = best_;
    }
    return best_;
  }

 private:
  /// Each of `open` can join `chosen` alone.
  void choose(Set chosen, double weight, Set open) {
    if (weight > best_) {
      best_ = weight;
      best_set_ = chosen;
    }
    // What the first so many of `open` can add: no more than the best of their prefix, nor than one more than
    // those before.
    std::array<double, capacity + 1> most;
    std::size_t count = 0;
    most[0] = 0;
    for (Set rest = open; rest != 0; rest &= rest - 1, ++count) {
      const std::size_t v = first(rest);
      most[count + 1] = std::min(best_of_prefix_[v], most[count] + weights_[v]);
    }
    for (; weight + most[count] > best_ && best_ < ceiling_ && steps_ <= step_limit_; --count) {
      const std::size_t v = take(open);
      steps_ += 2;
      choose(chosen | only(v), weight + weights_[v], open ^ graph_.shut_out(chosen, v, open, steps_));
    }
  }

  Bits graph_;
  const std::vector<double>& weights_;
  std::array<double, capacity> best_of_prefix_{};
  double best_ = 0;
  Set best_set_ = 0;
  double ceiling_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t step_limit_;
};

}  // namespace

template <typename Bits>
SmallOptimum small_optimum(const Graph& graph, std::uint64_t step_limit) {
  HeaviestSubset<Bits> search(graph, step_limit);
  const double kept = search.weight();
  if (search.steps() > step_limit) return {std::nullopt, search.steps()};
  return {std::accumulate(graph.weights().begin(), graph.weights().end(), 0.0) - kept, search.steps()};
}

template SmallOptimum small_optimum<PtolemaicBits>(const Graph& graph, std::uint64_t step_limit);
template SmallOptimum small_optimum<ForestBits<Set>>(const Graph& graph, std::uint64_t step_limit);
template SmallOptimum small_optimum<ForestBits<WideSet>>(const Graph& graph, std::uint64_t step_limit);

}  // namespace ptolemaic
