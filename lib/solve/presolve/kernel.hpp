// Rules that shrink a graph and keep its optimum. docs/algorithms.md proves each.
#pragma once

#include "core/graph/subgraph.hpp"
#include "solve/classes/folding.hpp"

namespace ptolemaic {

/// The graph less edges that no answer need mind, such as those of a block that is in the class already.
Graph obstructed_blocks(Graph graph);

/// The connected components that have an edge, as graphs of their own, smallest first.
std::vector<Subgraph> split_into_pieces(const Graph& graph);

/// Independent pieces whose optima add up to the graph's. Near-linear to build.
class Kernel {
 public:
  explicit Kernel(const Graph& graph);

  /// Smallest first. Their weights are positive, their vertices are in about breadth-first order, and
  /// `original` names vertices of the whole graph.
  [[nodiscard]] const std::vector<Subgraph>& pieces() const { return pieces_; }

  /// Turns an answer for the graph into one for each piece, together no heavier.
  [[nodiscard]] std::vector<Flags> project(Flags deleted) const;
  /// Turns an answer for each piece into one for the graph, of the same weight.
  [[nodiscard]] Flags lift(const std::vector<Flags>& answers) const;

  /// In the order in which they were made.
  [[nodiscard]] const std::vector<Fold>& folds() const { return folds_; }
  /// Those that lead to each piece.
  [[nodiscard]] Jagged<Fold> folds_by_piece() const;

 private:
  Flags weightless_;
  std::vector<Fold> folds_;
  std::vector<Subgraph> pieces_;
};

}  // namespace ptolemaic
