#include "solve/enumeration/counting_search.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/support/rounding.hpp"
#include "solve/enumeration/forest_masks.hpp"
#include "solve/enumeration/ptolemaic_masks.hpp"

namespace ptolemaic {
namespace {

template <typename Masks>
class CountingSearch {
 public:
  using Mask = typename Masks::Mask;

  CountingSearch(const Graph& graph, double ceiling, std::uint64_t step_limit)
      : weights_(graph.weights()), links_(graph.size()), best_(ceiling), step_limit_(step_limit) {
    for (Vertex v = 0; v < graph.size(); ++v) {
      graph_.push(v, earlier_neighbours<Mask>(graph, v));
      links_[v] = graph_.forest_links(v);
      for (Mask rest = links_[v]; rest != 0; rest &= rest - 1) {
        links_[lowest(rest)] |= bit<Mask>(v);
      }
    }
  }

  /// Each of the `candidates` fits beside `kept`, and `cost` is the weight of all the other vertices.
  void search(Mask kept, Mask candidates, double cost) {
    while (candidates != 0) {
      if ((steps_ += steps_per_count) > step_limit_ || cost + counted_bound(kept, candidates) >= best_)
        return;
      const unsigned v = most_linked(kept, candidates);
      candidates &= ~bit<Mask>(v);
      const Mask barred = graph_.barred(kept, v, candidates, steps_);
      search(kept | bit<Mask>(v), candidates & ~barred, cost + weight_of(barred));
      cost += weights_[v];
    }
    if (cost >= best_) return;
    best_ = cost;
    best_kept_ = kept;
  }

  [[nodiscard]] bool has_ended() const { return steps_ <= step_limit_; }
  [[nodiscard]] std::optional<Mask> best_kept() const { return best_kept_; }

 private:
  static constexpr std::uint64_t steps_per_count = 8;

  [[nodiscard]] unsigned most_linked(Mask kept, Mask candidates) const {
    std::pair<int, unsigned> best{-1, 0};
    for (Mask rest = candidates; rest != 0; rest &= rest - 1) {
      const unsigned v = lowest(rest);
      best = std::max(
          best, {2 * size_of(graph_.around(v) & (kept | candidates)) + size_of(graph_.around(v) & kept), v});
    }
    return best.second;
  }

  [[nodiscard]] double weight_of(Mask set) const {
    double total = 0;
    for (; set != 0; set &= set - 1) total += weights_[lowest(set)];
    return total;
  }

  /// A lower bound on the weight of the `candidates` that must go for the links to be a forest. Each cycle
  /// gets the price at which the vertices of most links would just break them all, and a vertex that is
  /// cheaper than its cycles gives the difference back.
  [[nodiscard]] double counted_bound(Mask kept, Mask candidates) const {
    const Mask present = kept | candidates;
    std::array<int, Masks::capacity> breaks{};
    std::array<Mask, Masks::capacity> by_breaks{};
    int twice_cycles = 2;
    int most = 0;
    for (Mask rest = present; rest != 0; rest &= rest - 1) {
      const unsigned v = lowest(rest);
      const int degree = size_of(links_[v] & present);
      twice_cycles += degree == 0 ? 0 : degree - 2;
      breaks[v] = std::max(0, degree - 1);
      by_breaks[static_cast<unsigned>(breaks[v])] |= candidates & bit<Mask>(v);
      most = std::max(most, breaks[v]);
    }
    const int cycles = twice_cycles / 2;
    if (cycles <= 1) return 0;

    for (int left = cycles; most > 0; --most) {
      const Mask equals = by_breaks[static_cast<unsigned>(most)];
      if ((left -= most * size_of(equals)) > 0) continue;
      const double price = weight_of(equals) / (most * size_of(equals));
      double refund = 0;
      for (Mask rest = candidates; rest != 0; rest &= rest - 1)
        refund += std::max(0.0, price * breaks[lowest(rest)] - weights_[lowest(rest)]);
      const double bound = price * cycles - refund -
                           0x1p-40 * (price * cycles + refund);  // The last term covers all the rounding.
      return std::ceil(bound);
    }
    return infinity;
  }

  const std::vector<double>& weights_;
  std::vector<Mask> links_;
  Masks graph_;
  double best_;
  std::optional<Mask> best_kept_;
  std::uint64_t steps_ = 0;
  std::uint64_t step_limit_;
};

}  // namespace

template <typename Masks>
std::optional<Flags> solve_by_counting(const Graph& graph, const Flags& known, std::uint64_t step_limit) {
  using Mask = typename Masks::Mask;
  CountingSearch<Masks> search(graph, weight_of(graph, known), step_limit);
  search.search(0, first_bits<Mask>(graph.size()), 0);
  if (!search.has_ended()) return std::nullopt;
  const std::optional<Mask> kept = search.best_kept();
  if (!kept) return known;
  Flags deleted(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) deleted[v] = (*kept & bit<Mask>(v)) == 0 ? 1 : 0;
  return deleted;
}

template std::optional<Flags> solve_by_counting<PtolemaicMasks>(const Graph&, const Flags&, std::uint64_t);
template std::optional<Flags> solve_by_counting<ForestMasks<std::uint64_t>>(const Graph&, const Flags&,
                                                                            std::uint64_t);
template std::optional<Flags> solve_by_counting<ForestMasks<WideMask>>(const Graph&, const Flags&,
                                                                       std::uint64_t);

}  // namespace ptolemaic
