// GraphML, through pugixml, which never loads or expands an entity of the document's own.
#include <map>
#include <pugixml.hpp>

#include "files/formats/readers.hpp"
#include "files/io/encoding.hpp"

namespace ptolemaic {
namespace {

/// The name without its namespace prefix.
std::string_view name_of(pugi::xml_node element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

std::string text_of(pugi::xml_node element) {
  std::string text;
  for (const pugi::xml_node child : element.children()) text += child.value();
  return text;
}

class GraphmlReader {
 public:
  GraphmlReader(const Document& document, GraphBuilder& builder)
      : document_(document), builder_(builder), attributes_(document, builder) {}

  void read() {
    const auto parsed =
        xml_.load_buffer(document_.text.data(), document_.text.size(),
                         pugi::parse_default | pugi::parse_ws_pcdata_single, pugi::encoding_utf8);
    if (parsed.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!parsed) {
      document_.refuse(line_of(document_.text, static_cast<std::size_t>(parsed.offset)),
                       "the XML is malformed or cut short: {}", parsed.description());
    }
    const pugi::xml_node root = xml_.document_element();
    if (name_of(root) != "graphml")
      document_.refuse(line(root), "the XML is {}, not GraphML; export the graph as GraphML",
                       excerpt(name_of(root)));
    visit_all(root);
    if (graphs_ == 0) document_.refuse(0, "has no <graph> element");
    for (const pugi::xml_node edge : edges_)
      builder_.add_edge(end_of(edge, "source"), end_of(edge, "target"), 0);
    // igraph makes up the ids n0, n1, ... and keeps its users' labels as "name".
    if (!made_up_ids_ && document_.options.label_attribute.empty()) attributes_.forget_labels();
    attributes_.finish();
  }

 private:
  struct Key {
    std::string name;
    std::optional<std::string> fallback;
  };

  [[nodiscard]] std::size_t line(pugi::xml_node element) const {
    return line_of(document_.text,
                   static_cast<std::size_t>(std::max<std::ptrdiff_t>(0, element.offset_debug())));
  }

  /// Every element in document order, without recursion.
  void visit_all(pugi::xml_node root) {
    attributes_.prefer_labels_from("name");
    std::size_t depth = 1;
    for (pugi::xml_node at = root.first_child(); !at.empty();) {
      if (depth > document_.options.limits.nesting) document_.check_nesting(depth, line(at));
      if (visit(at, depth) && !at.first_child().empty()) {
        at = at.first_child();
        ++depth;
        continue;
      }
      for (; depth > 1 && at.next_sibling().empty(); --depth) at = at.parent();
      at = at.next_sibling();
    }
  }

  /// True to go inside.
  bool visit(pugi::xml_node element, std::size_t depth) {
    const std::string_view name = name_of(element);
    if (name == "hyperedge")
      document_.refuse(line(element), "a hyperedge; only edges with two ends can be read");
    if (name == "key") add_key(element);
    if (name == "node") add_node(element);
    if (name == "edge") edges_.push_back(element);
    if (name != "graph") return name == "node" || name == "edge";
    if (depth == 1 && ++graphs_ == 2) document_.note(line(element), "a second graph; only the first is read");
    if (graphs_ == 1 && std::string_view(element.attribute("edgedefault").value()) == "directed")
      builder_.mark_directed();
    return graphs_ == 1;
  }

  void add_key(pugi::xml_node element) {
    const std::string_view domain = element.attribute("for").as_string("all");
    Key key{element.attribute("attr.name").as_string(element.attribute("id").value()), {}};
    if ((domain != "node" && domain != "all") || !attributes_.wants(key.name)) return;
    for (const pugi::xml_node child : element.children()) {
      if (name_of(child) == "default") key.fallback = text_of(child);
    }
    keys_[element.attribute("id").value()] = std::move(key);
  }

  void add_node(pugi::xml_node element) {
    const std::string_view id = required(element, "id");
    if (builder_.find(id) != none)
      document_.refuse(line(element), "a second node has the id {}", excerpt(id));
    const Vertex v = builder_.vertex(id, 0);
    made_up_ids_ = made_up_ids_ && id == fmt::format("n{}", v);
    for (const auto& [key_id, key] : keys_) {
      std::optional<std::string> value = key.fallback;
      for (const pugi::xml_node child : element.children()) {
        if (name_of(child) == "data" && key_id == child.attribute("key").value()) value = text_of(child);
      }
      if (value) attributes_.set(v, key.name, checked(*value, element), [&] { return line(element); });
    }
  }

  /// A character reference may name something that is no character.
  std::string_view checked(std::string_view text, pugi::xml_node element) const {
    if (find_invalid_utf8(text) != std::string_view::npos)
      document_.refuse(line(element), "a reference to a character that does not exist");
    return text;
  }

  std::string_view required(pugi::xml_node element, const char* attribute) const {
    if (element.attribute(attribute).empty())
      document_.refuse(line(element), "the <{}> has no {}", name_of(element), attribute);
    return checked(element.attribute(attribute).value(), element);
  }

  Vertex end_of(pugi::xml_node edge, const char* end) const {
    const Vertex v = builder_.find(required(edge, end));
    if (v == none)
      document_.refuse(line(edge), "an edge ends at {}, which is the id of no node",
                       excerpt(required(edge, end)));
    return v;
  }

  const Document& document_;
  GraphBuilder& builder_;
  VertexAttributes attributes_;
  pugi::xml_document xml_;
  std::map<std::string, Key> keys_;  ///< Only those that are wanted.
  std::vector<pugi::xml_node> edges_;
  std::size_t graphs_ = 0;
  bool made_up_ids_ = true;
};

}  // namespace

bool looks_like_graphml(const Document& document) {
  std::string_view text = trimmed(document.text);
  const std::string first = lowercase(take_word(text).substr(0, 64));
  return first.starts_with("<?xml") || first.starts_with("<!") || first.starts_with("<gexf") ||
         first.starts_with("<html") || (first.starts_with('<') && first.find("graphml") != std::string::npos);
}

void read_graphml(const Document& document, GraphBuilder& builder) {
  GraphmlReader(document, builder).read();
}

}  // namespace ptolemaic
