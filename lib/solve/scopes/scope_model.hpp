// The bound by neighbourhoods. Rows speak only of single vertices, and fall a quarter short on
// meshes and maps. This bound knows of kept edges and triangles, and of whatever else fits in a small scope.
//
// The idea. A vertex's *scope* is itself and some of its neighbours. Let each vertex choose for itself which
// ptolemaic subset of its scope to keep. It pays its share of its weight if it deletes itself. If it stays,
// it pays a price for each component of its kept earlier neighbours, less one price. Two *linked* vertices
// see some of the same ones, and one pays the other a *transfer* that depends on which of those it keeps.
//
// Why it is right. Let all follow one answer. The transfers cancel, and in a chordal graph the prices add up
// to at most 0. So the least costs add up to at most the shares of the deleted vertices. That is a row.
//
// This file has the choices as tables, and scope_beliefs.hpp finds the transfers and the prices.
// A vertex's *states* are the subsets of its scope, numbered as bit masks over the scope in the model's
// order. So its earlier neighbours are the lowest bits, and the vertex itself comes next. A link's states are
// likewise the subsets of what its two scopes share. Each table is padded to whole blocks of eight states.
#pragma once

#include <array>
#include <cstdint>

#include "core/evidence/row.hpp"
#include "core/graph/subgraph.hpp"
#include "solve/enumeration/masks.hpp"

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

  [[nodiscard]] unsigned shared_count() const { return size_of(std::uint64_t{shared[0]}); }
  [[nodiscard]] std::size_t states() const { return std::size_t{1} << shared_count(); }
};

struct ScopeModel {
  /// Scopes have at most `size` members, which is 15 or less. The work is near-linear in the edges and the
  /// tables.
  ScopeModel(const Graph& graph, unsigned size, unsigned threads);

  [[nodiscard]] Vertex size() const { return members.size(); }

  /// In `prices_paid`: a state in which the vertex is deleted, and one that pays no price.
  static constexpr std::uint32_t deleted = 0;
  static constexpr std::uint32_t no_price = 2;

  /// The model's vertices in the graph. It leaves out those of a very dense core.
  Vertices original;
  Vertices order;
  Vertices position;  ///< In the order.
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
