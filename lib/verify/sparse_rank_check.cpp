#include "verify/sparse_rank_check.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "verify/bit_graph.hpp"
#include "verify/forest_bits.hpp"

namespace ptolemaic {
namespace {

using namespace bits;

template <typename Bits>
class LeastLoss {
  using Set = typename Bits::Set;
  static constexpr std::size_t capacity = 8 * sizeof(Set);
  static Set only(std::size_t v) { return Set{1} << v; }

 public:
  LeastLoss(const Graph& graph, double ceiling, std::uint64_t step_limit)
      : graph_(graph),
        weights_(graph.weights().begin(), graph.weights().end()),
        least_(static_cast<std::int64_t>(std::ceil(std::min(ceiling, 0x1p53)))),
        step_limit_(step_limit) {
    for (Vertex v = 0; v < graph.size(); ++v) {
      forest_edges_[v] = graph_.forest_edges_back(v);
      for (Set ends = forest_edges_[v]; ends != 0;) forest_edges_[take(ends)] |= only(v);
    }
  }

  SmallOptimum run() {
    Set open = 0;
    std::int64_t lost = 0;
    for (std::size_t v = 0; v < weights_.size(); ++v)
      (graph_.never_kept() & only(v)) != 0 ? void(lost += weights_[v]) : void(open |= only(v));
    decide(0, open, lost);
    return {steps_ > step_limit_ ? std::nullopt : std::optional(static_cast<double>(least_)), steps_};
  }

 private:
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

  [[nodiscard]] std::size_t busiest(Set chosen, Set open) const {
    std::size_t best = 0;
    int most = -1;
    for (Set rest = open; rest != 0; rest &= rest - 1) {
      const std::size_t v = first(rest);
      const int ties =
          2 * count(graph_.neighbours(v) & (open | chosen)) + count(graph_.neighbours(v) & chosen);
      if (ties >= most) best = v;
      most = std::max(most, ties);
    }
    return best;
  }

  /// The least weight of `open` that must stay out for the forest edges to have no cycle. A vertex with d of
  /// those takes d - 1 off their excess, so with any rate p / q that weight is at least the excess at that
  /// rate, less what each vertex is cheaper than its own part.
  std::int64_t least_loss(Set chosen, Set open) {
    steps_ += 8;
    std::array<std::uint8_t, capacity> relief{};
    std::array<std::uint8_t, capacity> number_with{};
    std::size_t q = 0;
    std::int64_t ends = 0;
    std::int64_t touched = 0;
    for (Set rest = chosen | open; rest != 0; rest &= rest - 1) {
      const std::size_t v = first(rest);
      const int degree = count(forest_edges_[v] & (chosen | open));
      ends += degree;
      touched += degree > 0 ? 1 : 0;
      if (degree < 2 || (open & only(v)) == 0) continue;
      ++number_with[relief[v] = static_cast<std::uint8_t>(degree - 1)];
      q = std::max<std::size_t>(q, relief[v]);
    }
    const std::int64_t excess = ends / 2 - touched + 1;
    if (touched == 0 || excess <= 0) return 0;

    for (std::int64_t left = excess; q > 0 && (left -= static_cast<std::int64_t>(q) * number_with[q]) > 0;)
      --q;
    if (q == 0) return least_;
    std::int64_t p = 0;
    for (Set rest = open; rest != 0; rest &= rest - 1)
      p += relief[first(rest)] == q ? weights_[first(rest)] : 0;
    p /= number_with[q];
    const auto rate_base = static_cast<std::int64_t>(q);
    std::int64_t loss = p * excess;
    for (; open != 0; open &= open - 1)
      loss -= std::max<std::int64_t>(0, p * relief[first(open)] - rate_base * weights_[first(open)]);
    return (std::max<std::int64_t>(0, loss) + rate_base - 1) / rate_base;
  }

  Bits graph_;
  std::vector<std::int64_t> weights_;
  std::array<Set, capacity> forest_edges_{};
  std::int64_t least_;
  std::uint64_t steps_ = 0;
  std::uint64_t step_limit_;
};

}  // namespace

template <typename Bits>
SmallOptimum sparse_optimum(const Graph& graph, double ceiling, std::uint64_t step_limit) {
  return LeastLoss<Bits>(graph, ceiling, step_limit).run();
}

template SmallOptimum sparse_optimum<PtolemaicBits>(const Graph& graph, double ceiling,
                                                    std::uint64_t step_limit);
template SmallOptimum sparse_optimum<ForestBits<Set>>(const Graph& graph, double ceiling,
                                                      std::uint64_t step_limit);
template SmallOptimum sparse_optimum<ForestBits<WideSet>>(const Graph& graph, double ceiling,
                                                          std::uint64_t step_limit);

}  // namespace ptolemaic
