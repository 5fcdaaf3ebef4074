// Finds a short obstruction that a vertex v would make with a kept graph, which has none.
//
// Split v's kept neighbours into their connected groups. (In a forest, each neighbour is a group.)
//
//   - If two groups lie in one component, a path between them closes a hole with v. The neighbours find one
//   by
//     climbing a breadth-first tree, all at the same pace.
//   - Otherwise any obstruction lies around one group. It is a path of four in the group, which is a gem with
//   v as its
//     apex; or it has an outer vertex with two neighbours in the group.
#pragma once

#include "core/evidence/reason.hpp"
#include "core/graph/subgraph.hpp"
#include "core/support/marks.hpp"

namespace ptolemaic {

class ObstructionFinder {
 public:
  /// `graph` must outlive it, and the `kept` vertices must induce a graph of its class. A hole of much more
  /// than `longest` vertices is reported without them. O(vertices + edges).
  ObstructionFinder(const Graph& graph, Flags kept, std::size_t longest);
  ObstructionFinder(const ObstructionFinder&) = delete;
  ObstructionFinder& operator=(const ObstructionFinder&) = delete;

  /// For a vertex that is not kept. It leaves `instead` empty.
  DeletionReason find(Vertex v);

 private:
  void plant_trees();
  /// False if no two groups share a component. `groups` has a number for each neighbour.
  bool choose_climbers(std::span<const Vertex> groups);
  /// An induced path between two groups, or nothing if it would be too long.
  Vertices climb();
  Vertices without_chords(const Vertices& path);
  /// `around` is the subgraph on the neighbours.
  Vertices obstruction_near(Vertex v, const Subgraph& around, std::span<const Vertex> groups);
  Vertices obstruction_with(Vertex v, Vertex outer, const Subgraph& around, const Vertices& touched);

  const Graph& graph_;
  Flags is_kept_;
  std::size_t longest_;
  Graph kept_;  ///< The same vertices, but only the edges between kept ones.
  SubgraphCutter cutter_;
  Vertices parent_;
  Vertices root_;

  // For the present vertex.
  Vertices neighbours_;
  Marks is_neighbour_;
  Marks reached_;
  Vertices group_;      ///< Of the neighbour whose trail has reached a vertex.
  Vertices came_from_;  ///< On that trail.
  Vertices climbers_;
};

}  // namespace ptolemaic
