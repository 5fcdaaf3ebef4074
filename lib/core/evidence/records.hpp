// What the solver says of its own work. Its weights and bounds may be slightly off, by rounding.
#pragma once

#include <string>

#include "core/graph/graph.hpp"

namespace ptolemaic {

struct TechniqueRecord {
  std::string name;
  double seconds = 0;
  double weight_gain = 0;
  double bound_gain = 0;
};

struct PieceGap {
  std::size_t vertices = 0;
  std::size_t edges = 0;
  double weight = 0;
  double bound = 0;
};

inline PieceGap gap_of(const Graph& piece, double weight, double bound) {
  return {.vertices = piece.size(), .edges = piece.edge_count(), .weight = weight, .bound = bound};
}

}  // namespace ptolemaic
