#include "solve/bound/priced_cover.hpp"

#include <cmath>

#include "core/graph/subgraph.hpp"
#include "core/support/radix_sort.hpp"
#include "solve/classes/clique_cover.hpp"

namespace ptolemaic {

PricedCover::PricedCover(const Graph& graph, Vertices vertices, const Budget& budget)
    : PricedCover(cover_of(induced(graph, vertices).graph, budget), vertices, graph) {}

PricedCover::PricedCover(const CliqueCover& cover, Vertices vertices, const Graph& graph)
    : order(std::move(vertices)) {
  constexpr double work_per_scan = 2;
  constexpr double work_per_item = 60;
  order.resize(cover.size());
  const Jagged<Vertex>& members = cover.members();
  Flags is_shared(order.size());
  for (Vertex v = 0; v < order.size(); ++v) is_shared[v] = cover.cliques()[v].size() > 1 ? 1 : 0;
  cliques = {.limits = std::vector<float>(members.size(), 1), .has_discounts = true};
  cliques.columns.reserve(members.size(), members.items().size());
  for (std::size_t clique = 0; clique < members.size(); ++clique) {
    if (std::ranges::count_if(members[clique], [&](Vertex v) { return is_shared[v]; }) > 1) {
      for (const Vertex v : members[clique]) {
        if (is_shared[v]) cliques.columns.push(order[v]);
      }
    }
    cliques.columns.close_row();
  }
  work = work_per_scan * static_cast<double>(cover.scans()) +
         work_per_item * static_cast<double>(graph.size() + graph.edge_count() + members.items().size());
}

void PricedCover::add_row(std::span<const double> prices, std::size_t graph_size, WeightedRows& rows) const {
  // Fine enough to lose next to nothing, and coarse enough to keep the text short.
  constexpr double steps_in_mean_price = 2048;
  const auto priced = std::ranges::count_if(prices, [](double price) { return price > 0; });
  if (priced == 0) return;
  const double mean = std::accumulate(prices.begin(), prices.end(), 0.0) / static_cast<double>(priced);
  const double least_unit = std::max(mean / steps_in_mean_price, 2 * std::ranges::max(prices) / price_limit);
  if (least_unit == 0) return;
  const double unit = std::ldexp(2.0, std::ilogb(least_unit));

  Row row{.kind = Row::Kind::priced, .vertices = order};
  std::vector<double> sums(graph_size);
  std::vector<std::uint32_t> highest(graph_size);
  for (std::size_t clique = 0; clique < prices.size(); ++clique) {
    const std::uint32_t price = row.prices.emplace_back(std::lround(prices[clique] / unit));
    if (price == 0) continue;
    row.at_least -= price;
    for (const Vertex v : cliques.columns[clique]) {
      sums[v] += price;
      highest[v] = std::max(highest[v], price);
    }
  }
  row.at_least += std::ranges::max(row.prices);
  for (const Vertex v : order) row.at_least += row.coefficients.emplace_back(sums[v] - highest[v]);
  if (row.at_least <= 0) return;
  rows.rows.push_back(std::move(row));
  rows.multipliers.push_back(unit);
}

Vertices order_to_cut_off(const Graph& graph, std::span<const double> values, Random& random) {
  // Vertices that are likely to stay come first. Among those that are alike, low degrees do, and then chance
  // makes covers differ. Three times the noise lost up to 1%.
  constexpr double noise = 0.03;
  constexpr double per_doubled_degree = 0.028;
  Vertices order = first_vertices(graph.size());
  radix_sort(order, [&](Vertex v) {
    const double degree = graph.degree(v);
    return radix_key(values[v] + noise * random.unit() + per_doubled_degree * std::log2(degree + 1));
  });
  return order;
}

}  // namespace ptolemaic
