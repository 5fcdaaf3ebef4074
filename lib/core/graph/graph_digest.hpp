#pragma once

#include <cstdint>

#include "core/graph/labelled_graph.hpp"

namespace ptolemaic {

/// What a graph is, whatever the order of its vertices and edges.
struct GraphDigest {
  explicit GraphDigest(const LabelledGraph& graph);
  GraphDigest() = default;
  friend bool operator==(const GraphDigest&, const GraphDigest&) = default;

  /// All of it as one word.
  [[nodiscard]] std::string text() const;

  std::uint64_t vertices = 0;
  std::uint64_t edges = 0;
  std::uint64_t weights = 0;
  std::uint64_t protection = 0;
  GraphClass graph_class = default_class;
};

}  // namespace ptolemaic
