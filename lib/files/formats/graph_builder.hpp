#pragma once

#include "core/graph/arc_list.hpp"
#include "files/formats/document.hpp"

namespace ptolemaic {

/// Collects what a reader finds, within the limits. Every `line` is for messages, and may be 0.
class GraphBuilder {
 public:
  explicit GraphBuilder(const Document& document) : document_(document), index_(labels_) {}

  [[nodiscard]] std::uint32_t size() const { return labels_.size(); }
  [[nodiscard]] std::size_t edges_given() const { return edges_.size(); }

  /// Refuses a declared size that is past the limits, before anything is allocated for it.
  void check_size(std::uint64_t vertices, std::uint64_t edges, std::size_t line) const;

  /// The vertex with this label, new if need be.
  Vertex vertex(std::string_view label, std::size_t line);
  [[nodiscard]] Vertex find(std::string_view label) const { return index_.find(label); }
  /// For the formats that declare their vertices by id: a new one, and the one that an edge names. Each
  /// refuses what is not so. `line` is called only then.
  Vertex declare(std::string_view id, const std::function<std::size_t()>& line);
  [[nodiscard]] Vertex declared(std::string_view id, const std::function<std::size_t()>& line) const;

  /// Adds `count` vertices, labelled by number from `first`. `vertex` and `find` do not know them.
  void add_numbered(std::uint64_t count, std::uint64_t first);
  /// Replaces the labels; after this, too, `vertex` and `find` are of no use.
  void relabel(Labels labels) { labels_ = std::move(labels); }
  [[nodiscard]] const Labels& labels() const { return labels_; }

  /// Refuses a second, different weight for the same vertex.
  void set_weight(Vertex v, double weight, std::size_t line);
  /// In rising order.
  void protect(Vertex v) { protected_.push_back(v); }
  void add_edge(Vertex u, Vertex v, std::size_t line);
  /// All the edges at once, for a reader that has collected them.
  void set_edges(std::vector<Edge> edges);
  /// The file says of some edge that it has a direction, or that it has none.
  void mark_directed(bool is_directed = true) { (is_directed ? directed_ : undirected_) = true; }
  /// The format may list an edge from both ends, as a matrix does, and that is no repeat.
  void mark_mirrored() { mirrored_ = true; }
  /// In this file, naming an edge again makes no second one.
  void mark_strict() { strict_ = true; }

  /// The graph, with one note on what was dropped. A vertex with no weight gets 1.
  LabelledGraph finish();
  /// After `finish`: whether the edges had directions. A symmetric matrix has none.
  [[nodiscard]] bool is_directed() const { return directed_; }

  /// In place of `finish`. Refuses an edge that has no direction. Where the file does not say, an edge leads
  /// from its first end to its second if the format is one that `lists_arcs`.
  ArcList finish_digraph(std::string_view format, bool lists_arcs);

 private:
  void finish_vertices();
  Graph simple_graph();
  Graph multigraph();

  const Document& document_;
  Labels labels_;
  LabelIndex index_;
  std::vector<double> weights_;  ///< Negative where none is given.
  std::vector<Edge> edges_;
  Vertices protected_;
  bool directed_ = false;
  bool undirected_ = false;
  bool mirrored_ = false;
  bool strict_ = false;
};

/// The attributes of the vertices, in the formats that have them: which hold weights and labels, and what
/// happens when some are missing, is the same in all.
class VertexAttributes {
 public:
  VertexAttributes(const Document& document, GraphBuilder& builder)
      : document_(document), builder_(builder) {}

  /// Whether `set` has a use for the attribute.
  [[nodiscard]] bool wants(std::string_view name) const { return is_weight(name) || is_label(name); }
  /// `line` is called only if a message needs it.
  void set(Vertex v, std::string_view name, std::string_view value, const std::function<std::size_t()>& line);
  /// Takes the labels from `name`, unless the user chose otherwise, if every vertex has a different one.
  void prefer_labels_from(std::string name) { preferred_label_ = std::move(name); }
  void forget_labels() { names_.clear(); }
  /// Call once, when all vertices and edges are in.
  void finish();

 private:
  [[nodiscard]] bool is_weight(std::string_view name) const;
  [[nodiscard]] bool is_label(std::string_view name) const;

  const Document& document_;
  GraphBuilder& builder_;
  std::string preferred_label_;
  std::vector<std::optional<std::string>> names_;
  bool weighted_ = false;
};

}  // namespace ptolemaic
