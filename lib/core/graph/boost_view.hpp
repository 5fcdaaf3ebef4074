#pragma once

#include <boost/graph/compressed_sparse_row_graph.hpp>

#include "core/graph/graph.hpp"

namespace ptolemaic {

using BoostDigraph =
    boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                       boost::no_property, std::uint32_t, std::uint32_t>;

/// Adjacency lists as a graph for Boost's algorithms. Arc i leads to `lists.items()[i]`.
template <typename Index>
BoostDigraph boost_view(const Jagged<Index>& lists) {
  std::vector<Edge> arcs;
  arcs.reserve(lists.items().size());
  for (std::uint32_t tail = 0; tail < lists.size(); ++tail) {
    for (const Index head : lists[tail]) arcs.emplace_back(tail, head);
  }
  return {boost::edges_are_sorted, arcs.begin(), arcs.end(), lists.size(),
          static_cast<std::uint32_t>(arcs.size())};
}

}  // namespace ptolemaic
