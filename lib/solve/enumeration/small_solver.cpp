#include "solve/enumeration/small_solver.hpp"

#include "solve/classes/class_rules.hpp"
#include "solve/enumeration/forest_masks.hpp"
#include "solve/enumeration/ptolemaic_masks.hpp"

namespace ptolemaic {

template <typename Masks>
bool SmallSolver<Masks>::add(Links<Mask> neighbours, double weight, std::uint64_t step_limit) {
  const auto v = static_cast<unsigned>(size_);
  const bool free = fits(neighbours);
  graph_.push(v, neighbours);
  weight_[size_++] = weight;
  optimum_[size_] = free ? optimum_[v] : optimum_[v] + weight;
  deleted_[size_] = free ? deleted_[v] : deleted_[v] | bit<Mask>(v);
  if (free) return true;
  step_limit_ = step_limit;
  extend(0, v, first_bits<Mask>(v), 0);
  if (steps_ <= step_limit) return true;
  pop();
  return false;
}

/// Tries each way to go on from `kept` and the next lower vertex, `newest`. `cost` is the weight deleted
/// above that. Sums only grow, so a huge weight never hides a small one.
template <typename Masks>
void SmallSolver<Masks>::extend(Mask kept, unsigned newest, Mask candidates, double cost) {
  steps_ += 2;
  candidates &= ~graph_.barred(kept, newest, candidates, steps_);
  kept |= bit<Mask>(newest);
  double& best = optimum_[size_];

  // The vertices below some point cost their own optimum, and those above it at least the barred ones.
  std::array<double, capacity + 1> least_below;
  std::size_t barred_count = 0;
  least_below[0] = 0;
  for (Mask rest = first_bits<Mask>(newest) & ~candidates; rest != 0; rest &= rest - 1, ++barred_count)
    least_below[barred_count + 1] =
        std::max(least_below[barred_count], optimum_[lowest(rest)]) + weight_[lowest(rest)];

  for (unsigned left = newest; left-- > 0;) {
    if (cost + std::max(optimum_[left + 1], least_below[barred_count]) >= best || steps_ > step_limit_)
      return;
    if ((candidates & bit<Mask>(left)) == 0) {
      --barred_count;
    } else {
      candidates &= ~bit<Mask>(left);
      extend(kept, left, candidates, cost);
      if (best <= optimum_[size_ - 1]) return;
    }
    cost += weight_[left];
  }
  if (cost >= best) return;
  best = cost;
  deleted_[size_] = first_bits<Mask>(size_) & ~kept;
}

template <typename Masks>
std::optional<Flags> solve_in_order(const Graph& graph, const Vertices& order, std::uint64_t step_limit) {
  SmallSolver<Masks> solver;
  std::array<Links<typename Masks::Mask>, Masks::capacity> earlier{};
  Flags deleted(graph.size());
  Vertices added;
  for (const Vertex v : order) {
    if ((deleted[v] = graph.adjacent(v, v) ? 1 : 0) != 0) continue;
    for (const Vertex u : graph.neighbours(v)) earlier[u].add(solver.size());
    if (!solver.add(earlier[v], graph.weight(v), step_limit)) return std::nullopt;
    added.push_back(v);
  }
  for (auto rest = solver.deleted(); rest != 0; rest &= rest - 1) deleted[added[lowest(rest)]] = 1;
  return deleted;
}

template class SmallSolver<PtolemaicMasks>;
template class SmallSolver<ForestMasks<std::uint64_t>>;
template std::optional<Flags> solve_in_order<PtolemaicMasks>(const Graph&, const Vertices&, std::uint64_t);
template std::optional<Flags> solve_in_order<ForestMasks<std::uint64_t>>(const Graph&, const Vertices&,
                                                                         std::uint64_t);
template std::optional<Flags> solve_in_order<ForestMasks<WideMask>>(const Graph&, const Vertices&,
                                                                    std::uint64_t);

Vertices dense_first_order(const Graph& graph) {
  Vertices order = first_vertices(graph.size());
  std::vector<std::uint32_t> earlier(graph.size());
  for (auto next = order.begin(); next != order.end(); ++next) {
    std::iter_swap(next, std::ranges::max_element(next, order.end(), {}, [&](Vertex v) {
                     return std::pair(earlier[v], graph.degree(v));
                   }));
    for (const Vertex u : graph.neighbours(*next)) ++earlier[u];
  }
  return order;
}

std::optional<Flags> solve_small(const Graph& graph, std::uint64_t step_limit) {
  if (graph.size() > rules_for(graph).largest_small_graph()) return std::nullopt;
  return solve_small(graph, dense_first_order(graph), step_limit);
}

std::optional<Flags> solve_small(const Graph& graph, const Vertices& order, std::uint64_t step_limit) {
  return rules_for(graph).solve_in_order(graph, order, step_limit);
}

}  // namespace ptolemaic
