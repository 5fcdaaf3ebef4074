// GraphML, as NetworkX, igraph, Gephi and yEd write it.
#include <map>

#include "files/formats/readers.hpp"
#include "files/formats/xml.hpp"

namespace ptolemaic {
namespace {

class GraphmlReader {
 public:
  GraphmlReader(const Document& document, GraphBuilder& builder)
      : document_(document),
        builder_(builder),
        attributes_(document, builder),
        xml_(document, builder, "graphml") {}

  void read() {
    attributes_.prefer_labels_from("name");
    xml_.read([&](pugi::xml_node element, Vertex v) {
      const std::string_view name = name_of(element);
      if (name == "hyperedge")
        document_.refuse(xml_.line(element), "a hyperedge; only edges with two ends can be read");
      if (name == "key") add_key(element);
      if (name == "edge") {
        const std::string_view by_default = element.parent().attribute("edgedefault").value();
        builder_.mark_directed(element.attribute("directed").as_bool(by_default == "directed"));
      }
      if (v != none) add_node(element, v);
      return false;
    });

    // igraph makes up the ids n0, n1, ... and keeps its users' labels as "name".
    const bool chosen = !document_.options.label_attribute.empty();
    if (!made_up_ids_ && !chosen) attributes_.forget_labels();
    if (has_label_key_ && !chosen && !(made_up_ids_ && has_name_key_))
      document_.note(0, "the ids serve as labels; for the drawn ones, pass --label-attribute label");
    attributes_.finish();
  }

 private:
  void add_key(pugi::xml_node key) {
    const std::string_view domain = key.attribute("for").as_string("all");
    if (domain != "node" && domain != "all") return;
    const bool is_drawing = std::string_view(key.attribute("yfiles.type").value()) == "nodegraphics";
    const std::string_view name =
        is_drawing ? "label" : key.attribute("attr.name").as_string(key.attribute("id").value());
    has_label_key_ = has_label_key_ || name == "label";
    has_name_key_ = has_name_key_ || name == "name";
    if (attributes_.wants(name)) xml_.declare_attribute(key, name);
    needs_data_ = needs_data_ || attributes_.wants(name);
  }

  void add_node(pugi::xml_node node, Vertex v) {
    made_up_ids_ = made_up_ids_ && builder_.labels()[v] == fmt::format("n{}", v);
    if (!needs_data_) return;
    std::map<std::string_view, std::string> given;
    for (const pugi::xml_node data : node.children()) {
      if (name_of(data) != "data") continue;
      // yEd keeps a label deep in the node's drawing, and may put more elements after its text.
      const pugi::xml_node drawn =
          data.find_node([](pugi::xml_node inner) { return name_of(inner) == "NodeLabel"; });
      given[data.attribute("key").value()] =
          drawn.empty() ? text_of(data) : std::string(trimmed(text_of(drawn)));
    }
    xml_.set_attributes(node, v, given, attributes_);
  }

  const Document& document_;
  GraphBuilder& builder_;
  VertexAttributes attributes_;
  XmlGraph xml_;
  bool made_up_ids_ = true;
  bool needs_data_ = false;
  bool has_label_key_ = false;
  bool has_name_key_ = false;
};

}  // namespace

bool looks_like_graphml(const Document& document) { return xml_root_name(document).has_value(); }

void read_graphml(const Document& document, GraphBuilder& builder) {
  GraphmlReader(document, builder).read();
}

}  // namespace ptolemaic
