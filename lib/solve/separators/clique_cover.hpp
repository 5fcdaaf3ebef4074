// Density rows: a graph with many more edges than vertices has many cycles, and an answer must break them
// all.
//
// The idea. Without triangles, what is kept is a forest, and so has fewer edges than vertices. Triangles may
// stay, so count cliques instead of edges: cover the graph with cliques, and join each clique to its members.
//
//     a --- b                a --(abc)-- b              Vertices come in the order a, b, c, d, e. The hole
//      \   / \                     |     |              c b d e becomes a cycle, and the triangle does not.
//        c    d                    c    (bd)            The row is x_b + x_c + x_d + x_e >= 1.
//         \  /                     |     |
//          e                     (ce)-e-(de)-d
//
// The vertices come in order. For each component of its earlier neighbours, a vertex joins the oldest clique
// that lies inside the component, or else founds one with the component's first vertex.
//
// The invariant. The cliques that a vertex joins or founds on arrival lie in different components of its
// earlier neighbours.
//
// Why it is right. Suppose that the kept vertices and the cliques had a cycle, and take its last vertex v.
// Its two cliques lie in different components, yet the rest of the cycle joins these through earlier kept
// vertices. A shortest such path makes a hole with v. So what is kept is a forest, and counting its edges
// gives the row. Any order gives a true row; a good one puts the vertices that are likely to be kept first.
#pragma once

#include "core/evidence/row.hpp"
#include "core/support/marks.hpp"

namespace ptolemaic {

/// Cliques of a graph of which any chordal subgraph keeps a forest.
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

}  // namespace ptolemaic
