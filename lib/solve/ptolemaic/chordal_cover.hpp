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

#include "solve/classes/clique_cover.hpp"

namespace ptolemaic {

/// Cliques of a graph of which any chordal subgraph keeps a forest. O(edges * arboricity), up to a logarithm.
CliqueCover chordal_cover(const Graph& graph, const Budget& budget);

}  // namespace ptolemaic
