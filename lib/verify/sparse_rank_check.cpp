#include "verify/sparse_rank_check.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "verify/bit_graph.hpp"

namespace ptolemaic {
namespace {

using namespace bits;

class LeastLoss {
 public:
  LeastLoss(const Graph& graph, double ceiling, std::uint64_t step_limit)
      : graph_(graph),
        weights_(graph.weights().begin(), graph.weights().end()),
        least_(static_cast<std::int64_t>(std::ceil(std::min(ceiling, 0x1p53)))),
        step_limit_(step_limit) {
    // One edge from each vertex into each component of its earlier neighbours. A cycle of these would leave a
    // hole at its last vertex.
    for (Vertex v = 0; v < graph.size(); ++v) {
      for (Set earlier = graph_.neighbours(v) & (only(v) - 1); earlier != 0;) {
        const auto u = static_cast<std::size_t>(std::countr_zero(earlier));
        forest_edges_[u] |= only(v);
        forest_edges_[v] |= only(u);
        earlier ^= graph_.reach(only(u), earlier);
      }
    }
  }

  /// Each of `open` can join `chosen` alone, and the rest weigh `lost`.
  void decide(Set chosen, Set open, std::int64_t lost) {
    if (steps_ > step_limit_ || lost + least_loss(chosen, open) >= least_) return;
    if (open == 0) {
      least_ = lost;
      return;
    }
    const std::size_t v = busiest(chosen, open);
    open ^= only(v);
    const Set out = graph_.shut_out(chosen, v, open, steps_);
    std::int64_t lost_with_v = lost;
    for (Set rest = out; rest != 0;) lost_with_v += weights_[take(rest)];
    decide(chosen | only(v), open ^ out, lost_with_v);
    decide(chosen, open, lost + weights_[v]);
  }

  [[nodiscard]] SmallOptimum result() const {
    return {steps_ > step_limit_ ? std::nullopt : std::optional(static_cast<double>(least_)), steps_};
  }

 private:
  [[nodiscard]] std::size_t busiest(Set chosen, Set open) const {
    std::size_t best = 0;
    int most = -1;
    for (Set rest = open; rest != 0;) {
      const std::size_t v = take(rest);
      const int ties = 2 * count(graph_.neighbours(v) & open) + 3 * count(graph_.neighbours(v) & chosen);
      if (ties > most) best = v;
      most = std::max(most, ties);
    }
    return best;
  }

  /// The least weight of `open` that must stay out for the forest edges to have no cycle. A vertex with d of
  /// those takes d - 1 off their excess, so with any rate p / q that weight is at least the excess at that
  /// rate, less what each vertex is cheaper than its own part.
  std::int64_t least_loss(Set chosen, Set open) {
    steps_ += 8;
    std::array<std::int64_t, 64> relief{};
    std::array<std::int64_t, 64> number_with{};
    std::array<std::int64_t, 64> weight_with{};
    std::int64_t ends = 0;
    std::int64_t touched = 0;
    for (Set rest = chosen | open; rest != 0;) {
      const std::size_t v = take(rest);
      const int degree = count(forest_edges_[v] & (chosen | open));
      ends += degree;
      touched += degree > 0 ? 1 : 0;
      if (degree < 2 || (open & only(v)) == 0) continue;
      relief[v] = degree - 1;
      ++number_with[static_cast<std::size_t>(degree - 1)];
      weight_with[static_cast<std::size_t>(degree - 1)] += weights_[v];
    }
    const std::int64_t excess = ends / 2 - touched + 1;
    if (touched == 0 || excess <= 0) return 0;

    std::size_t q = 63;
    for (std::int64_t left = excess; q > 0 && (left -= static_cast<std::int64_t>(q) * number_with[q]) > 0;)
      --q;
    if (q == 0) return least_;
    const std::int64_t p = weight_with[q] / number_with[q];
    const auto rate_base = static_cast<std::int64_t>(q);
    std::int64_t loss = p * excess;
    while (open != 0) {
      const std::size_t v = take(open);
      loss -= std::max<std::int64_t>(0, p * relief[v] - rate_base * weights_[v]);
    }
    return (std::max<std::int64_t>(0, loss) + rate_base - 1) / rate_base;
  }

  BitGraph graph_;
  std::vector<std::int64_t> weights_;
  std::array<Set, 64> forest_edges_{};
  std::int64_t least_;
  std::uint64_t steps_ = 0;
  std::uint64_t step_limit_;
};

}  // namespace

SmallOptimum sparse_optimum(const Graph& graph, double ceiling, std::uint64_t step_limit) {
  LeastLoss search(graph, ceiling, step_limit);
  search.decide(0, graph.size() == 0 ? 0 : ~Set{0} >> (64 - graph.size()), 0);
  return search.result();
}

}  // namespace ptolemaic
