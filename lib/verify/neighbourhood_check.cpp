#include "verify/neighbourhood_check.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <bit>

#include "core/graph/subgraph.hpp"
#include "core/weights/wide.hpp"
#include "verify/bit_graph.hpp"
#include "verify/class_checks.hpp"

namespace ptolemaic {
namespace {

using namespace bits;

/// The closed neighbourhood, rising.
Vertices closed_neighbourhood(const Graph& graph, Vertex v) {
  Vertices members(graph.neighbours(v).begin(), graph.neighbours(v).end());
  members.insert(std::ranges::lower_bound(members, v), v);
  return members;
}

class Neighbourhoods {
 public:
  Neighbourhoods(const Graph& graph, const NeighbourhoodBound& bound)
      : graph_(graph), bound_(bound), cutter_(graph), starts_(2 * graph.edge_count()) {
    graph.for_each_edge([&](Vertex u, Vertex v) {
      starts_[arc(u, v)] = transfer_count_;
      const auto shared =
          std::ranges::count_if(graph.neighbours(u), [&](Vertex w) { return graph.adjacent(v, w); });
      transfer_count_ += only(2 + static_cast<std::size_t>(shared));
    });
  }

  [[nodiscard]] std::size_t transfer_count() const { return transfer_count_; }

  /// The least cost of a subset that may be kept around `v`, which itself costs `weight` to delete.
  Wide least_cost(Vertex v, Wide weight) {
    const Vertices members = closed_neighbourhood(graph_, v);
    const PtolemaicBits local(cutter_.induced(members).graph);
    const auto centre = static_cast<std::size_t>(std::ranges::find(members, v) - members.begin());
    std::vector<Wide> costs(only(members.size()));
    std::vector<std::uint32_t> entry(costs.size());
    for (std::size_t other = 0; other < members.size(); ++other) {
      if (other == centre) continue;
      const Set shared = local.neighbours(other) | only(other);
      const std::uint32_t* const table = bound_.transfers.data() + starts_[arc(v, members[other])];
      // The subsets of `shared` come in the order of the table.
      std::size_t next = 0;
      for (Set part = 0; next == 0 || part != 0; part = (part - shared) & shared) entry[part] = table[next++];
      for (Set kept = 0; kept < costs.size(); ++kept)
        costs[kept] += other > centre ? Wide{entry[kept & shared]} : -Wide{entry[kept & shared]};
    }

    Wide least = weight + costs[0];
    Flags allowed(costs.size(), 1);
    for (Set kept = 1; kept < costs.size(); ++kept) {
      Set rest = kept;
      const std::size_t last = take(rest);
      allowed[kept] = allowed[rest] && local.fits(rest, last) ? 1 : 0;
      if (!allowed[kept]) continue;
      const bool keeps_centre = (kept & only(centre)) != 0;
      least = std::min(
          least, costs[kept] + (keeps_centre
                                    ? Wide{bound_.price} * (components(local, kept & (only(centre) - 1)) - 1)
                                    : weight));
    }
    return least;
  }

 private:
  /// The place of an edge in the list of its first end.
  [[nodiscard]] std::size_t arc(Vertex u, Vertex v) const {
    const auto list = graph_.neighbours(std::min(u, v));
    return graph_.adjacency().start(std::min(u, v)) +
           static_cast<std::size_t>(std::ranges::lower_bound(list, std::max(u, v)) - list.begin());
  }

  static int components(const PtolemaicBits& local, Set set) {
    int count = 0;
    for (; set != 0; ++count) set &= ~local.reach(std::bit_floor(set), set);
    return count;
  }

  const Graph& graph_;
  const NeighbourhoodBound& bound_;
  SubgraphCutter cutter_;
  std::vector<std::size_t> starts_;  ///< Of each edge's transfers.
  std::size_t transfer_count_ = 0;
};

}  // namespace

Checked check_neighbourhoods(const Graph& graph, const std::vector<Whole>& weights,
                             const NeighbourhoodBound& bound, Effort& effort) {
  if (!checks_for(graph).keeps_cliques) return {"is no evidence for this class"};
  if (has_repeats(bound.order)) return {"lists a vertex twice"};
  const Graph part = induced(graph, bound.order).graph;
  for (Vertex v = 0; v < part.size(); ++v) {
    if (part.degree(v) >= largest_neighbourhood)
      return {fmt::format("has vertex {}, with more than {} neighbours in it", bound.order[v],
                          largest_neighbourhood - 1)};
    if (!effort.spend(only(part.degree(v) + 2))) return {effort.excess()};
  }
  Neighbourhoods neighbourhoods(part, bound);
  if (bound.transfers.size() != neighbourhoods.transfer_count())
    return {fmt::format("has {} transfers, and the edges need {}", bound.transfers.size(),
                        neighbourhoods.transfer_count())};

  // A lighter weight only lowers the bound, and keeps the sum in range.
  constexpr Wide heaviest = Wide{1} << 80;
  Wide total = 0;
  for (Vertex v = 0; v < part.size(); ++v)
    total +=
        neighbourhoods.least_cost(v, std::min(heaviest, shifted_down(weights[bound.order[v]], bound.shift)));
  return {"", shifted_up(total, bound.shift)};
}

}  // namespace ptolemaic
