#pragma once

#include "core/graph/labelled_graph.hpp"

namespace ptolemaic {

/// A digraph with weighted nodes, as it was given: nothing is known of its shape.
struct ArcList {
  Labels labels;  ///< None if the nodes have only their numbers.
  std::vector<double> weights;
  std::vector<Edge> arcs;

  /// The labels, or else the numbers.
  [[nodiscard]] Labels names() const {
    Labels all = labels;
    while (all.size() < weights.size()) all.push_back(std::to_string(all.size()));
    return all;
  }
};

}  // namespace ptolemaic
