#include "solve/search/rounded_start.hpp"

#include "core/support/radix_sort.hpp"
#include "solve/clique_forest/greedy.hpp"
#include "solve/search/crossover.hpp"
#include "solve/search/local_search.hpp"

namespace ptolemaic {

void try_rounded_start(Pieces& pieces, std::span<const double> values, const SearchOptions& options) {
  const std::vector<std::size_t> open = pieces.open();
  if (open.empty()) return;
  const auto [copy, graph, known] = pieces.united(open);
  std::vector<double> own_values;
  for (const std::size_t piece : open) {
    for (const Vertex v : pieces.kernel().pieces()[piece].original) own_values.push_back(values[v]);
  }
  Vertices order = first_vertices(graph.size());
  sort_for_keeping(graph, order);
  radix_sort(order, [&](Vertex v) { return radix_key(own_values[v]); });
  Flags rounded = Greedy(graph).keep_in_order(order);
  if (weight_of(graph, rounded) >= weight_of(graph, known)) {
    rounded = local_search(graph, std::move(rounded), options);
    rounded = cross(graph, rounded, known);
  }
  pieces.offer_united(open, rounded);
}

}  // namespace ptolemaic
