// GEXF, Gephi's own XML. A graph that changes over time is read as all that it ever holds.
#include <map>

#include "files/formats/readers.hpp"
#include "files/formats/xml.hpp"

namespace ptolemaic {
namespace {

/// The node's <attvalue> elements, by the ids of their declarations.
std::map<std::string_view, std::string> values_of(pugi::xml_node node) {
  std::map<std::string_view, std::string> values;
  for (const pugi::xml_node list : node.children()) {
    if (name_of(list) != "attvalues") continue;
    for (const pugi::xml_node value : list.children()) {
      values[value.attribute("for").as_string(value.attribute("id").value())] =
          value.attribute("value").value();
    }
  }
  return values;
}

}  // namespace

bool looks_like_gexf(const Document& document) { return xml_root_name(document) == "gexf"; }

void read_gexf(const Document& document, GraphBuilder& builder) {
  VertexAttributes attributes(document, builder);
  attributes.prefer_labels_from("label");
  XmlGraph xml(document, builder, "gexf");
  const char* default_type = "undirected";
  xml.read([&](pugi::xml_node element, Vertex v) {
    const std::string_view name = name_of(element);
    default_type = element.attribute("defaultedgetype").as_string(default_type);
    if (name == "edge")
      builder.mark_directed(std::string_view(element.attribute("type").as_string(default_type)) ==
                            "directed");
    if (const std::string_view title = element.attribute("title").value();
        name == "attribute" && attributes.wants(title))
      xml.declare_attribute(element, title);
    if (v != none) {
      if (const pugi::xml_attribute label = element.attribute("label"))
        attributes.set(v, "label", xml.checked(label.value(), element), [&] { return xml.line(element); });
      xml.set_attributes(element, v, values_of(element), attributes);
    }
    return name == "nodes" || name == "edges" ||
           (name == "attributes" && std::string_view(element.attribute("class").value()) == "node");
  });
  attributes.finish();
}

}  // namespace ptolemaic
