// Recognition for the verifier. It shares no method with the solving stages: maximum cardinality search
// decides chordality, and a chordal graph is ptolemaic if pruning leaves and twins makes it vanish.
#pragma once

#include <array>
#include <optional>

#include "core/graph/graph.hpp"

namespace ptolemaic {

struct Witness {
  enum class Kind : std::uint8_t { hole, gem, cycle, arc };
  Kind kind;
  Vertices vertices;  ///< In cyclic order; a gem as its path, then its apex; an arc from its tail.

  [[nodiscard]] std::string_view name() const {
    return std::array{"hole", "gem", "cycle", "arc"}.at(static_cast<std::size_t>(kind));
  }
};

/// An induced hole or gem, unless the graph is ptolemaic. O(vertices + edges) expected, and a logarithmic
/// factor more to locate a gem. No recursion.
std::optional<Witness> find_hole_or_gem(const Graph& graph);

/// A cycle with no chord, unless the graph is a forest. A loop has one vertex, and a repeated edge two.
/// O(vertices + edges), up to a logarithm.
std::optional<Witness> find_any_cycle(const Graph& graph);

/// What keeps the graph out of its class.
std::optional<Witness> find_witness(const Graph& graph);

/// The same among the vertices that are not `deleted`.
std::optional<Witness> witness_outside(const Graph& graph, const Flags& deleted);

}  // namespace ptolemaic
