#include "files/formats/xml.hpp"

#include <algorithm>

#include "files/io/encoding.hpp"

namespace ptolemaic {
namespace {

constexpr std::size_t npos = std::string_view::npos;

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

/// Calls `visit(name, depth, offset)` for each start tag until it returns false. Judging the syntax is left
/// to the parser.
template <typename Visit>
void scan_start_tags(std::string_view text, Visit visit) {
  std::size_t depth = 0;
  for (std::size_t at = text.find('<'); at != npos; at = text.find('<', at)) {
    const std::string_view tag = text.substr(at + 1);
    if (tag.starts_with("!--") || tag.starts_with("![CDATA[") || tag.starts_with('?')) {
      at = text.find(tag[0] == '?' ? "?>" : tag[1] == '-' ? "-->" : "]]>", at);
    } else if (tag.starts_with('/') || tag.starts_with('!')) {
      depth -= tag[0] == '/' && depth > 0 ? 1 : 0;
      ++at;
    } else {
      const auto ends_name = [](char c) { return is_blank(c) || c == '/' || c == '>'; };
      if (!visit(without_prefix({tag.begin(), std::ranges::find_if(tag, ends_name)}), depth, at)) return;
      for (char quote = 0; at < text.size() && (quote != 0 || text[at] != '>'); ++at) {
        if (text[at] == quote || (quote == 0 && (text[at] == '"' || text[at] == '\'')))
          quote = quote == 0 ? text[at] : '\0';
      }
      depth += text[at - 1] == '/' ? 0 : 1;
    }
  }
}

void check_limits(const Document& document, const GraphBuilder& builder) {
  const Limits& limits = document.options.limits;
  std::uint64_t nodes = 0;
  std::uint64_t edges = 0;
  scan_start_tags(document.text, [&](std::string_view name, std::size_t depth, std::size_t offset) {
    nodes += name == "node" ? 1 : 0;
    edges += name == "edge" ? 1 : 0;
    if (depth > limits.nesting) document.check_nesting(depth, line_of(document.text, offset));
    if (nodes > limits.vertices || edges > limits.edges)
      builder.check_size(nodes, edges, line_of(document.text, offset));
    return true;
  });
}

}  // namespace

std::string_view name_of(pugi::xml_node element) { return without_prefix(element.name()); }

std::optional<std::string> xml_root_name(const Document& document) {
  const std::string_view text = trimmed(document.text);
  if (!text.starts_with('<')) return std::nullopt;
  std::string root;
  scan_start_tags(text, [&](std::string_view name, std::size_t /*depth*/, std::size_t /*offset*/) {
    root = lowercase(name);
    return false;
  });
  // A label may stand in angle brackets too.
  if (text.starts_with("<?") || text.starts_with("<!")) return root;
  for (const std::string_view known : {"graphml", "gexf", "html", "svg", "gxl", "table"}) {
    if (root == known) return root;
  }
  return text.find("</") != npos && text.ends_with('>') ? std::optional(root) : std::nullopt;
}

XmlGraph::XmlGraph(const Document& document, GraphBuilder& builder, std::string_view root_name)
    : document_(document), builder_(builder) {
  check_limits(document, builder);
  const auto parsed =
      xml_.load_buffer(document.text.data(), document.text.size(),
                       pugi::parse_default | pugi::parse_ws_pcdata_single, pugi::encoding_utf8);
  if (parsed.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!parsed) {
    document.refuse(line_of(document.text, static_cast<std::size_t>(parsed.offset)),
                    "the XML is malformed or cut short: {}", parsed.description());
  }
  const pugi::xml_node root = xml_.document_element();
  if (name_of(root) != root_name)
    document.refuse(line(root), "the XML is {}, not {}; export the graph as GraphML or GEXF",
                    excerpt(name_of(root)), excerpt(root_name));
  if (!root.next_sibling().empty())
    document.note(line(root.next_sibling()), "a second XML document; only the first is read");
}

void XmlGraph::read(const std::function<bool(pugi::xml_node, Vertex)>& visit) {
  std::vector<pugi::xml_node> edges;
  std::size_t graphs = 0;
  const auto enter = [&](pugi::xml_node element, std::size_t depth) {
    const std::string_view name = name_of(element);
    if (name == "graph" && depth == 1 && ++graphs > 1) {
      if (graphs == 2) document_.note(line(element), "a second graph; only the first is read");
      return false;
    }
    if (name == "edge") edges.push_back(element);
    const Vertex v =
        name == "node" ? builder_.declare(required(element, "id"), [&] { return line(element); }) : none;
    return visit(element, v) || name == "graph" || name == "node" || name == "edge";
  };

  std::size_t depth = 1;
  for (pugi::xml_node at = xml_.document_element().first_child(); !at.empty();) {
    if (enter(at, depth) && !at.first_child().empty()) {
      at = at.first_child();
      ++depth;
      continue;
    }
    for (; depth > 1 && at.next_sibling().empty(); --depth) at = at.parent();
    at = at.next_sibling();
  }
  if (graphs == 0) document_.refuse(0, "has no <graph> element");

  for (const pugi::xml_node edge : edges) {
    const auto end = [&](const char* name) {
      return builder_.declared(required(edge, name), [&] { return line(edge); });
    };
    const Vertex source = end("source");
    builder_.add_edge(source, end("target"), 0);
  }
}

std::size_t XmlGraph::line(pugi::xml_node element) const {
  return line_of(document_.text,
                 static_cast<std::size_t>(std::max<std::ptrdiff_t>(0, element.offset_debug())));
}

std::string_view XmlGraph::checked(std::string_view text, pugi::xml_node element) const {
  if (find_invalid_utf8(text) != npos)
    document_.refuse(line(element), "a reference to a character that does not exist");
  return text;
}

std::string_view XmlGraph::required(pugi::xml_node element, const char* attribute) const {
  if (element.attribute(attribute).empty())
    document_.refuse(line(element), "the <{}> has no {}", name_of(element), attribute);
  return checked(element.attribute(attribute).value(), element);
}

std::string text_of(pugi::xml_node element) {
  std::string text;
  for (const pugi::xml_node child : element.children()) text += child.value();
  return text;
}

void XmlGraph::declare_attribute(pugi::xml_node declaration, std::string_view name) {
  attributes_.push_back({declaration.attribute("id").value(), std::string(name)});
  for (const pugi::xml_node child : declaration.children()) {
    if (name_of(child) == "default") attributes_.back().fallback = text_of(child);
  }
}

void XmlGraph::set_attributes(pugi::xml_node node, Vertex v,
                              const std::map<std::string_view, std::string>& given,
                              VertexAttributes& attributes) const {
  // NetworkX declares a name once for each type of value, and each declaration has a default.
  std::map<std::string_view, std::string_view> values;
  for (const auto& [id, name, fallback] : attributes_) {
    if (const auto found = given.find(id); found != given.end()) {
      values[name] = found->second;
    } else if (fallback) {
      values.emplace(name, *fallback);
    }
  }
  for (const auto& [name, value] : values)
    attributes.set(v, name, checked(value, node), [&] { return line(node); });
}

}  // namespace ptolemaic
