// What GraphML and GEXF share. The parser is pugixml, which never loads or expands an entity of the
// document's own.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <pugixml.hpp>
#include <string>
#include <string_view>

#include "files/formats/graph_builder.hpp"

namespace ptolemaic {

/// The element's name without its namespace prefix.
std::string_view name_of(pugi::xml_node element);

/// The text directly inside the element.
std::string text_of(pugi::xml_node element);

/// The name of the first element of a document that begins as XML or HTML does; nothing for any other.
std::optional<std::string> xml_root_name(const Document& document);

/// A parsed document with the root element `root_name`, whose <node> and <edge> elements make a graph.
class XmlGraph {
 public:
  /// Checks the limits before it builds the tree, which takes many times the memory of the text.
  XmlGraph(const Document& document, GraphBuilder& builder, std::string_view root_name);

  /// Declares each node of the first graph, nested ones too, and adds the edges. `visit` is called for each
  /// element on the way, in document order, and with the vertex if it is a node. It returns true to see the
  /// children of one that is no graph, node or edge.
  void read(const std::function<bool(pugi::xml_node, Vertex)>& visit);

  [[nodiscard]] std::size_t line(pugi::xml_node element) const;

  /// `text`, unless one of its character references names no character.
  std::string_view checked(std::string_view text, pugi::xml_node element) const;

  /// Remembers a declared attribute of the nodes, with the text of the declaration's <default>, if it has
  /// one.
  void declare_attribute(pugi::xml_node declaration, std::string_view name);

  /// Gives the vertex of `node` its declared attributes. `given` has the values that the node states, by the
  /// declarations' ids.
  void set_attributes(pugi::xml_node node, Vertex v, const std::map<std::string_view, std::string>& given,
                      VertexAttributes& attributes) const;

 private:
  struct Attribute {
    std::string id;
    std::string name;
    std::optional<std::string> fallback;
  };

  std::string_view required(pugi::xml_node element, const char* attribute) const;

  const Document& document_;
  GraphBuilder& builder_;
  pugi::xml_document xml_;
  std::vector<Attribute> attributes_;
};

}  // namespace ptolemaic
