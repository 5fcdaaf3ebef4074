// The choices of scope_bound.hpp, as tables.
//
// A vertex's *states* are the subsets of its scope, numbered as bit masks over the scope in the model's
// order. So its earlier neighbours are the lowest bits, and the vertex itself comes next. A link's states are
// likewise the subsets of what its two scopes share. Each table is padded to whole blocks of eight states.
#pragma once

#include <array>
#include <cstdint>

#include "core/evidence/row.hpp"
#include "core/graph/subgraph.hpp"

namespace ptolemaic {

/// A set of a scope's members, or equally one of its states.
using ScopeMask = std::uint32_t;

inline constexpr unsigned lane_bits = 3;
inline constexpr std::size_t lanes = 1U << lane_bits;

/// The blocks of a table over this many vertices.
inline std::size_t blocks_for(unsigned members) {
  return std::size_t{1} << (std::max(members, lane_bits) - lane_bits);
}

struct Link {
  std::array<Vertex, 2> ends;  ///< The first pays the transfer, and has the lower number.
  std::array<ScopeMask, 2> shared;
  std::size_t first_block = 0;  ///< Of its transfers.
};

struct ScopeModel {
  /// Scopes have at most `size` members, which is 15 or less. The work is near-linear in the edges and the
  /// tables.
  ScopeModel(const Graph& graph, unsigned size, unsigned threads);

  [[nodiscard]] Vertex size() const { return members.size(); }

  /// In `prices_paid`: a state in which the vertex is deleted, and one that pays no price.
  static constexpr std::uint32_t deleted = 0;
  static constexpr std::uint32_t no_price = 2;

  unsigned largest;  ///< No scope has more members.
  /// The model's vertices in the graph. It leaves out those of a very dense core.
  Vertices original;
  Vertices order;
  Jagged<Vertex> members;
  std::vector<Link> links;  ///< By their first ends.
  Jagged<std::uint32_t> links_at;
  std::size_t transfer_blocks = 0;

  /// For each vertex, a byte for each block of its states, with a bit for each that is ptolemaic.
  Jagged<std::uint8_t> allowed;
  /// Four bits for each state, and a word for each block: how many prices it pays, from -1 up. That follows
  /// from its lowest bits, so the table ends with the vertex's own.
  Jagged<std::uint32_t> prices_paid;
};

}  // namespace ptolemaic
