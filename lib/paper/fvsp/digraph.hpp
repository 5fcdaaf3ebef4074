// Section 4, the input of the problem: a weighted digraph without directed cycles, in which the ancestors of
// each node form an in-tree. By Lemma 3.10, an inter-clique digraph is one.
#pragma once

#include "core/graph/labelled_graph.hpp"

namespace ptolemaic {

/// A node of a digraph. No vertex of the graph converts to one by accident.
enum Node : std::uint32_t {};
inline Node& operator++(Node& node) { return node = Node{node + 1}; }
using Nodes = std::vector<Node>;

struct Arc {
  Node tail;
  Node head;
  friend auto operator<=>(const Arc&, const Arc&) = default;
};

/// For a message: "a, b, c", cut short if there are many. Without `labels`, the nodes' numbers serve.
std::string name_nodes(const Nodes& nodes, const Labels& labels);

/// An instance of feedback vertex set with precedence constraints: deleting a node deletes its descendants.
class PrecedenceDigraph {
 public:
  PrecedenceDigraph() = default;
  PrecedenceDigraph(std::vector<double> weights, std::vector<Arc> arcs);

  [[nodiscard]] std::uint32_t size() const { return children_.size(); }
  [[nodiscard]] const std::vector<double>& weights() const { return weights_; }
  [[nodiscard]] const std::vector<Arc>& arcs() const { return arcs_; }
  [[nodiscard]] std::span<const Node> children(Node node) const { return children_[node]; }
  [[nodiscard]] std::span<const Node> parents(Node node) const { return parents_[node]; }

  void set_weights(std::vector<double> weights) { weights_ = std::move(weights); }

  /// Calls `visit` for each parent and child.
  template <typename Visit>
  void for_each_adjacent(Node node, Visit visit) const {
    for (const Node child : children(node)) visit(child);
    for (const Node parent : parents(node)) visit(parent);
  }

  /// Each node before its ancestors. It lacks those on or above a directed cycle.
  [[nodiscard]] Nodes children_first() const;

  /// The same without the sources, which no minimal answer deletes.
  [[nodiscard]] Nodes deletable_nodes() const;
  /// For each node of such an `order`, the weight of it and its descendants.
  [[nodiscard]] std::vector<double> descendant_weights(const Nodes& order) const;

  /// Refuses a repeated arc, a directed cycle, or a node whose ancestors are not an in-tree. The message
  /// begins with the `place`, and names the nodes. It may walk the descendants of each node, and so be
  /// quadratic on a deep digraph: the question is as hard as finding a triangle.
  void require_in_trees(std::string_view place = "icd.arcs", const Labels& labels = {}) const;

  /// `root` and its descendants, less those that are `deleted`, which must be closed under descendants.
  [[nodiscard]] Nodes descendants(Node root, const Flags& deleted) const;

  /// Deletes `root` and its descendants, and returns those that were not deleted before.
  Nodes delete_descendants(Node root, Flags& deleted) const;

  /// The subdigraph on `nodes`, which must rise.
  [[nodiscard]] PrecedenceDigraph induced(std::span<const Node> nodes) const;

 private:
  std::vector<double> weights_;
  std::vector<Arc> arcs_;
  Jagged<Node> children_;
  Jagged<Node> parents_;
};

}  // namespace ptolemaic
