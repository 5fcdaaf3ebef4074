// Section 4, the cycles that an answer must break: those of the digraph with its directions ignored.
#pragma once

#include "core/support/marks.hpp"
#include "paper/fvsp/digraph.hpp"

namespace ptolemaic {

/// The nodes that remain when those with at most one arc are dropped, again and again. Every cycle is here.
class Core {
 public:
  Core(const PrecedenceDigraph& digraph, const Flags& deleted);

  [[nodiscard]] bool contains(Node node) const { return degree_[node] >= 2; }
  /// Takes a node out, and those that then lie on no cycle. O(arcs) for all calls together.
  void remove(Node node);

 private:
  const PrecedenceDigraph& digraph_;
  std::vector<std::uint32_t> degree_;
  Nodes leaving_;
};

/// Finds short cycles in a core that shrinks.
class ShortCycles {
 public:
  ShortCycles(const PrecedenceDigraph& digraph, const Flags& deleted);

  Core& core() { return core_; }
  /// The arcs looked at so far.
  [[nodiscard]] std::size_t work() const { return work_; }

  /// The nodes of a cycle, in order, near `start`, which must be in the core.
  Nodes cycle_near(Node start);
  /// Those of its nodes at which both arcs end. Every answer deletes one of them.
  Nodes lowest_nodes_near(Node start);

 private:
  Node next_adjacent(Node node, std::uint32_t& cursor);
  [[nodiscard]] Nodes close_cycle(Node one, Node other) const;

  const PrecedenceDigraph& digraph_;
  Core core_;
  Marks reached_;
  Nodes reached_from_;
  std::vector<std::uint32_t> first_live_;
  std::vector<std::pair<Node, std::uint32_t>> turns_;
  std::size_t work_ = 0;
};

/// The nodes of some cycle outside `deleted`, in order, or nothing.
Nodes find_cycle(const PrecedenceDigraph& digraph, const Flags& deleted);

/// The weakly connected components outside `deleted` that have a cycle, each rising.
Jagged<Node> cyclic_components(const PrecedenceDigraph& digraph, const Flags& deleted);

}  // namespace ptolemaic
