#pragma once

#include <cstdint>

#include "core/evidence/row.hpp"

namespace ptolemaic {

/// Cliques of a graph such that, with each clique joined to its members, any answer keeps a forest. Counting
/// the edges of that forest gives a density row. chordal_cover.hpp has a picture.
class CliqueCover {
 public:
  /// `scans` is the work of finding the cliques.
  CliqueCover(std::size_t vertices, Jagged<Vertex> members, std::size_t scans);

  /// The density row, on the vertices that `original` names: with y for 1 - x, the sum over the cliques Q
  /// of (y(Q) - 1) is at most y(all) - 1. It leaves out those in no clique.
  [[nodiscard]] Row row(const Vertices& original) const;

  [[nodiscard]] const Jagged<Vertex>& members() const { return members_; }
  [[nodiscard]] const Jagged<std::uint32_t>& cliques() const { return cliques_; }
  [[nodiscard]] std::size_t scans() const { return scans_; }

 private:
  Jagged<Vertex> members_;
  Jagged<std::uint32_t> cliques_;
  std::size_t scans_;
};

/// The cover for the graph's class, which depends on the order of the vertices.
CliqueCover cover_of(const Graph& graph);

}  // namespace ptolemaic
