// Recognition for the verifier. It shares no method with the solving stages: maximum cardinality search
// decides chordality, and a chordal graph is ptolemaic if pruning leaves and twins makes it vanish.
#pragma once

#include <optional>

#include "core/graph/graph.hpp"

namespace ptolemaic {

struct Witness {
  enum class Kind : std::uint8_t { hole, gem };
  Kind kind;
  Vertices vertices;  ///< A hole in cyclic order; a gem as its path, then its apex.
};

/// An induced hole or gem, unless the graph is ptolemaic. O(vertices + edges) expected, and a logarithmic
/// factor more to locate a gem. No recursion.
std::optional<Witness> find_witness(const Graph& graph);

/// A hole or a gem among the vertices that are not `deleted`.
std::optional<Witness> witness_outside(const Graph& graph, const Flags& deleted);

}  // namespace ptolemaic
