#include "solve/local_ratio/density_bound.hpp"

#include "lp/dual_bound.hpp"
#include "lp/knapsack.hpp"
#include "paper/fvsp/cycles.hpp"

namespace ptolemaic {

std::vector<double> density_bounds(const PrecedenceDigraph& digraph, const Jagged<Node>& components) {
  const Core core(digraph, Flags(digraph.size()));
  const Nodes order = digraph.deletable_nodes();
  const std::vector<double> below = digraph.descendant_weights(order);
  std::vector<std::int32_t> excess(digraph.size());
  for (Node node{}; node < digraph.size(); ++node) excess[node] = core.contains(node) ? -1 : 0;
  for (const auto& [tail, head] : digraph.arcs())
    excess[head] += core.contains(tail) && core.contains(head) ? 1 : 0;

  // Each node shares its count with its children, by weight. Shares that add up to more only weaken the
  // bound, so a margin covers the rounding.
  constexpr double margin = 1 + 1e-6;
  std::vector<double> count(digraph.size());
  for (auto node = order.rbegin(); node != order.rend(); ++node) {
    const double total = count[*node] = add_up(count[*node], std::max(0, excess[*node]));
    if (total == 0 || below[*node] == 0 || digraph.children(*node).empty()) continue;
    const auto share = [&](double weight) { return total * (weight / below[*node]) * margin; };
    for (const Node child : digraph.children(*node)) count[child] = add_up(count[child], share(below[child]));
    count[*node] = share(digraph.weights()[*node]);
  }

  std::vector<double> bounds;
  for (std::size_t i = 0; i < components.size(); ++i) {
    double needed = 1;
    std::vector<double> weights;
    std::vector<double> counts;
    std::vector<Offer> offers;
    for (const Node node : components[i]) {
      needed += excess[node];
      if (count[node] == 0) continue;
      weights.push_back(digraph.weights()[node]);
      counts.push_back(count[node]);
      offers.push_back({weights.back() / counts.back(), counts.back()});
    }
    DualBound bound(weights.size());
    bound.add_row(cheapest_fractions(offers, needed).price, needed);
    for (std::size_t k = 0; k < counts.size(); ++k) bound.add_term(k, counts[k]);
    bounds.push_back(std::max(0.0, bound.value(weights)));
  }
  return bounds;
}

}  // namespace ptolemaic
