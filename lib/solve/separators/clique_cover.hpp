#pragma once

#include <optional>

#include "core/evidence/row.hpp"
#include "core/support/marks.hpp"

namespace ptolemaic {

/// Cliques of a graph of which any chordal subgraph keeps a forest.
///
/// The vertices come in order. For each component of its earlier neighbours, a vertex joins the oldest clique
/// inside it, or else founds one with the component's first vertex. On a cycle of cliques, the last vertex
/// would have neighbours from two components that are joined elsewhere, and that makes a hole.
class CliqueCover {
 public:
  explicit CliqueCover(const Graph& graph);

  /// The density row, on the vertices that `original` names: with y for 1 - x, the sum over the cliques Q
  /// of (y(Q) - 1) is at most y(all) - 1. No vertex may be isolated.
  [[nodiscard]] Row row(Vertices original) const;

  [[nodiscard]] const Jagged<Vertex>& members() const { return members_; }
  [[nodiscard]] const Jagged<std::uint32_t>& cliques() const { return cliques_; }
  [[nodiscard]] std::size_t scans() const { return scans_; }

 private:
  struct Membership {
    std::uint32_t clique;
    Vertex vertex;
    std::uint32_t previous;  ///< In the same clique.
  };
  /// For a component of the earlier neighbours, kept at its first vertex.
  struct Component {
    Vertex first;
    std::uint32_t clique;
  };

  void find_components(const Graph& graph, std::span<const Vertex> neighbours);
  void link(Vertex u, Vertex w, std::uint32_t founded);
  Vertex first_of(Vertex u);
  void enrol(std::uint32_t clique, Vertex v);

  Marks near_;
  std::vector<Component> components_;
  std::vector<std::uint32_t> founded_by_arc_;   ///< For arcs to earlier vertices.
  std::vector<std::uint32_t> last_membership_;  ///< For each clique.
  std::vector<Membership> memberships_;
  Jagged<Vertex> members_;
  Jagged<std::uint32_t> cliques_;
  std::size_t scans_ = 0;
};

/// The density row of the whole graph, less its isolated vertices; none if it has no edge. On a regular
/// graph this one row is often all that there is to prove.
std::optional<Row> whole_graph_row(const Graph& graph);

}  // namespace ptolemaic
