#include "solve/mesh/neighbourhood_bound.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "solve/classes/class_rules.hpp"
#include "solve/mesh/message_passing.hpp"

namespace ptolemaic {
namespace {

/// A mesh has at least these shares of its edges in triangles, and of its vertices with a low degree.
constexpr double least_triangle_share = 0.8;
constexpr double least_low_share = 0.95;
/// With fewer sweeps the bound does not beat the rows.
constexpr double least_sweeps = 40;
/// A sweep visits each state once for each edge of its vertex. It makes this many visits in the time that a
/// pass spends on a vertex or an edge.
constexpr double visits_per_item = 40;
/// This keeps the beliefs within a few hundred megabytes.
constexpr double most_visits = 4e8;
/// The mean weight is about 2^14 in the units of the bound.
constexpr int weight_bits = 14;

/// The bound leaves the others out, since they have too many states.
Vertices low_degree_vertices(const Graph& graph) {
  Vertices low = first_vertices(graph.size());
  std::erase_if(low, [&](Vertex v) { return graph.degree(v) >= largest_neighbourhood; });
  return low;
}

/// The transfers and the price as whole numbers that are not negative, in units of 2^`shift`.
NeighbourhoodBound rounded(const Jagged<double>& transfers, double price, int shift) {
  const auto whole = [unit = std::ldexp(1.0, shift)](double cost) {
    return static_cast<std::uint32_t>(std::clamp(std::round(cost / unit), 0.0, multiplier_limit - 1.0));
  };
  NeighbourhoodBound bound{.shift = shift};
  bound.price = whole(price);
  for (std::size_t edge = 0; edge < transfers.size(); ++edge) {
    const double least = std::ranges::min(transfers[edge]);
    for (const double cost : transfers[edge]) bound.transfers.push_back(whole(cost - least));
  }
  return bound;
}

/// What the `bound` proves, in its own units.
std::int64_t sum_of_least_costs(const NeighbourhoodModel& model, const Graph& graph,
                                const NeighbourhoodBound& bound) {
  const std::vector<double> transfers(bound.transfers.begin(), bound.transfers.end());
  const double unit = std::ldexp(1.0, bound.shift);
  std::vector<double> costs;
  std::int64_t sum = 0;
  for (Vertex v = 0; v < graph.size(); ++v) {
    model.find_costs(v, std::min(0x1p36, std::floor(graph.weight(v) / unit)), bound.price, transfers, costs);
    sum += static_cast<std::int64_t>(std::ranges::min(costs));
  }
  return sum;
}

}  // namespace

bool suits_neighbourhood_bound(const Graph& graph, double passes) {
  const Vertices low = low_degree_vertices(graph);
  double visits = 0;
  for (const Vertex v : low) visits += graph.degree(v) * std::ldexp(2.0, static_cast<int>(graph.degree(v)));
  const double affordable_visits =
      passes * visits_per_item * static_cast<double>(graph.size() + graph.edge_count());
  const bool is_affordable =
      passes < infinity && visits <= most_visits && least_sweeps * visits < affordable_visits;
  if (!is_affordable || low.size() < least_low_share * graph.size()) return false;
  const auto in_triangles = static_cast<double>(rules_for(graph).edges_in_kept_triangles(graph).edge_count());
  return in_triangles >= least_triangle_share * static_cast<double>(graph.edge_count());
}

std::int64_t value_of(const NeighbourhoodBound& bound, const Graph& graph) {
  const Graph ordered = induced(graph, bound.order).graph;
  return sum_of_least_costs(NeighbourhoodModel(ordered), ordered, bound);
}

NeighbourhoodResult bound_by_neighbourhoods(const Graph& graph, const Budget& budget, unsigned threads) {
  const Subgraph low = induced(graph, low_degree_vertices(graph));
  const std::vector<double>& weights = low.graph.weights();
  const double mean_weight = std::accumulate(weights.begin(), weights.end(), 0.0) / low.graph.size();
  NeighbourhoodModel model(low.graph);

  const double price = pass_messages(model, low.graph, mean_weight, budget, threads);

  NeighbourhoodBound bound = rounded(model.transfers(), price, std::ilogb(mean_weight) - weight_bits);
  bound.order = low.original;
  const std::int64_t value = sum_of_least_costs(model, low.graph, bound);
  return {.bound = std::move(bound), .value = value};
}

}  // namespace ptolemaic
