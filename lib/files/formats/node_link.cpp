// NetworkX's node-link JSON: {"nodes": [{"id": ...}], "links": [{"source": ..., "target": ...}]}.
#include "files/formats/readers.hpp"
#include "files/io/json_reader.hpp"

namespace ptolemaic {
namespace {

using Members = std::vector<JsonValue::Member>;

/// A string as it reads; a number, or the list that a tuple becomes, as it is written.
std::string text_of(const JsonValue& value) {
  return value.is_string() ? value.string() : compact_json(value.text());
}

class NodeLinkReader {
 public:
  NodeLinkReader(const Document& document, GraphBuilder& builder)
      : document_(document), builder_(builder), attributes_(document, builder) {}

  void read() {
    const Members top = JsonValue::parse_object(document_.text, document_.options.limits.nesting);
    const JsonValue* nodes = find_member(top, "nodes");
    const JsonValue* links = find_member(top, find_member(top, "links") != nullptr ? "links" : "edges");
    if (nodes == nullptr || links == nullptr)
      refuse(R"(node-link JSON needs the lists "nodes", and "links" or "edges")");
    if (const JsonValue* directed = find_member(top, "directed");
        directed != nullptr && directed->text() == "true")
      builder_.mark_directed();
    nodes->for_each_element([&](const JsonValue& node) { add_node(node); });
    links->for_each_element([&](const JsonValue& link) {
      const Members members = link.members();
      const Vertex source = end_of(link, members, "source");
      builder_.add_edge(source, end_of(link, members, "target"), 0);
    });
    attributes_.finish();
  }

 private:
  void add_node(const JsonValue& node) {
    const Members members = node.is_object() ? node.members() : Members();
    const JsonValue* id = node.is_object() ? find_member(members, "id") : &node;
    // Without ids, as D3 has it, links count the nodes from 0.
    if (id == nullptr) attributes_.prefer_labels_from("name");
    const std::string label = id == nullptr ? std::to_string(builder_.size()) : text_of(*id);
    if (builder_.find(label) != none) refuse("{}: a second node has the id {}", node.path(), excerpt(label));
    const Vertex v = builder_.vertex(label, 0);
    for (const auto& member : members) {
      if (!attributes_.wants(member.key) || member.value.is_null()) continue;
      attributes_.set(v, member.key, text_of(member.value), [&] {
        return line_of(document_.text,
                       static_cast<std::size_t>(member.value.text().data() - document_.text.data()));
      });
    }
  }

  [[nodiscard]] Vertex end_of(const JsonValue& link, const Members& members, std::string_view end) const {
    const JsonValue* id = find_member(members, end);
    if (id == nullptr) refuse("{}: has no \"{}\"", link.path(), end);
    const Vertex v = builder_.find(text_of(*id));
    if (v == none) refuse("{}: {} is the id of no node", id->path(), excerpt(text_of(*id)));
    return v;
  }

  const Document& document_;
  GraphBuilder& builder_;
  VertexAttributes attributes_;
};

}  // namespace

bool looks_like_node_link(const Document& document) { return starts_json_object(document.text); }

void read_node_link(const Document& document, GraphBuilder& builder) {
  try {
    NodeLinkReader(document, builder).read();
  } catch (const JsonSyntaxError& error) {
    document.refuse(line_of(document.text, error.offset), "{}", error.what());
  } catch (const Refusal& error) {
    if (std::string_view(error.what()).starts_with(document.name + ':')) throw;
    document.refuse(0, "{}", error.what());
  }
}

}  // namespace ptolemaic
