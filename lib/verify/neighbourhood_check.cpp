#include "verify/neighbourhood_check.hpp"

#include <fmt/format.h>

#include "core/graph/subgraph.hpp"
#include "verify/scope_check.hpp"

namespace ptolemaic {

Checked check_neighbourhoods(const Graph& graph, const std::vector<Whole>& weights,
                             const NeighbourhoodBound& bound, Effort& effort) {
  if (has_repeats(bound.order)) return {"lists a vertex twice"};
  const Graph part = induced(graph, bound.order).graph;
  Row row{.kind = Row::Kind::scoped, .prices = std::vector(part.size(), bound.price)};
  Scopes scopes{.links = edges_of(part), .transfers = bound.transfers};
  for (Vertex v = 0; v < part.size(); ++v) {
    if (part.degree(v) >= largest_neighbourhood)
      return {fmt::format("has vertex {}, with more than {} neighbours in it", bound.order[v],
                          largest_neighbourhood - 1)};
    Vertices members(part.neighbours(v).begin(), part.neighbours(v).end());
    members.insert(std::ranges::lower_bound(members, v), v);
    scopes.members.add_row(members);
    // Keeping the vertex alone costs far less than the limit, so a higher weight would change nothing.
    const Wide weight = shifted_down(weights[bound.order[v]], bound.shift);
    row.coefficients.push_back(std::min(static_cast<double>(weight), scoped_coefficient_limit - 1));
  }
  row.scopes = std::make_shared<const Scopes>(std::move(scopes));
  const ScopeSum sum = check_scopes(part, row, effort);
  return {sum.fault, shifted_up(sum.least_costs, bound.shift)};
}

}  // namespace ptolemaic
