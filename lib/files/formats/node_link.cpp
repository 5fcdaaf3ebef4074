// JSON with a list of nodes and a list of links: {"nodes": [{"id": ...}], "links": [{"source": ..., "target":
// ...}]}. NetworkX, D3 and vis.js write that. Cytoscape puts both lists under "elements", and each item's
// keys under "data".
#include <algorithm>
#include <map>
#include <utility>

#include "files/formats/readers.hpp"
#include "files/io/json_reader.hpp"

namespace ptolemaic {
namespace {

using Members = std::vector<JsonValue::Member>;

/// A string as it reads; a number, or the list that a tuple becomes, as it is written.
std::string text_of(const JsonValue& value) {
  return value.is_string() ? value.string() : compact_json(value.text());
}

/// The value of the first of `keys` that is there, or null.
const JsonValue* find_any(const Members& members, std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) {
    if (const JsonValue* value = find_member(members, key)) return value;
  }
  return nullptr;
}

class NodeLinkReader {
 public:
  NodeLinkReader(const Document& document, GraphBuilder& builder)
      : document_(document), builder_(builder), attributes_(document, builder) {}

  void read() {
    const Members top = JsonValue::parse_object(document_.text, document_.options.limits.nesting);
    if (const JsonValue* directed = find_member(top, "directed"); directed != nullptr && !directed->is_null())
      builder_.mark_directed(directed->text() == "true");
    const JsonValue* elements = find_member(top, "nodes") == nullptr ? find_member(top, "elements") : nullptr;
    is_cytoscape_ = elements != nullptr;
    if (is_cytoscape_) attributes_.prefer_labels_from("name");
    if (is_cytoscape_ && elements->is_array()) {
      elements->for_each_element(
          [&](const JsonValue& element) { is_link(element) ? add_link(element) : add_node(element); });
    } else {
      read_lists(is_cytoscape_ ? elements->members() : top);
    }
    add_edges();
    attributes_.finish();
  }

 private:
  /// An end of a link, as it is written.
  struct End {
    std::string id;
    bool is_string;
    std::size_t offset;
  };

  void read_lists(const Members& lists) {
    const JsonValue* nodes = find_member(lists, "nodes");
    const JsonValue* links = find_any(lists, {"links", "edges"});
    const JsonValue* adjacency = find_member(lists, "adjacency");
    if (nodes == nullptr || (links == nullptr && adjacency == nullptr && !is_cytoscape_))
      refuse(R"(node-link JSON needs the lists "nodes", and "links" or "edges")");
    nodes->for_each_element([&](const JsonValue& node) { add_node(node); });
    if (links != nullptr) return links->for_each_element([&](const JsonValue& link) { add_link(link); });
    if (adjacency == nullptr) return;
    builder_.mark_mirrored();

    Vertex v = 0;
    adjacency->for_each_element([&](const JsonValue& neighbours) {
      if (v == builder_.size()) refuse("{}: there are only {} nodes", neighbours.path(), v);
      neighbours.for_each_element([&](const JsonValue& neighbour) {
        const End end = end_at(neighbour);
        builder_.add_edge(v, builder_.declared(end.id, [&] { return line_of(document_.text, end.offset); }),
                          0);
      });
      ++v;
    });
  }

  [[nodiscard]] Members fields_of(const JsonValue& item) const {
    const Members members = item.members();
    const JsonValue* data = is_cytoscape_ ? find_member(members, "data") : nullptr;
    return data != nullptr ? data->members() : members;
  }

  /// A node may have an attribute named "source" too.
  [[nodiscard]] bool is_link(const JsonValue& element) const {
    const Members members = element.members();
    if (const JsonValue* group = find_member(members, "group");
        group != nullptr && (group->text() == R"("nodes")" || group->text() == R"("edges")"))
      return group->string() == "edges";
    const Members fields = fields_of(element);
    return find_member(fields, "source") != nullptr && find_member(fields, "target") != nullptr;
  }

  [[nodiscard]] std::size_t offset_of(const JsonValue& value) const {
    return static_cast<std::size_t>(value.text().data() - document_.text.data());
  }

  void add_node(const JsonValue& node) {
    const Members fields = node.is_object() ? fields_of(node) : Members();
    const JsonValue* id = node.is_object() ? find_any(fields, {"id", "key"}) : &node;
    if (id == nullptr) attributes_.prefer_labels_from("name");
    has_string_ids_ = has_string_ids_ && id != nullptr && id->is_string();
    const Vertex v = builder_.declare(id == nullptr ? std::to_string(builder_.size()) : text_of(*id),
                                      [&] { return line_of(document_.text, offset_of(node)); });
    if (const JsonValue* name = find_member(fields, "name"); id == nullptr && name != nullptr)
      named_.emplace(text_of(*name), v);
    for (const auto& field : fields) {
      if (attributes_.wants(field.key) && !field.value.is_null())
        attributes_.set(v, field.key, text_of(field.value),
                        [&] { return line_of(document_.text, offset_of(field.value)); });
    }
  }

  /// After a simulation, D3 has put the node itself in place of its id.
  [[nodiscard]] End end_at(const JsonValue& value) const {
    const Members node = value.is_object() ? value.members() : Members();
    const JsonValue* id = find_any(node, {"id", "index", "name"});
    if (id == nullptr) id = &value;
    return {text_of(*id), id->is_string(), offset_of(value)};
  }

  void add_link(const JsonValue& link) {
    const Members fields = fields_of(link);
    for (const auto& [key, synonym] : {std::pair("source", "from"), std::pair("target", "to")}) {
      const JsonValue* end = find_any(fields, {key, synonym});
      if (end == nullptr) refuse("{}: has no \"{}\"", link.path(), key);
      ends_.push_back(end_at(*end));
    }
    builder_.check_size(0, ends_.size() / 2, 0);
  }

  /// Old versions of NetworkX and D3 count the nodes from 0, whatever their ids.
  [[nodiscard]] bool links_give_positions() const {
    const auto is_position = [&](const End& end) {
      return !end.is_string && parse_count(end.id).value_or(none) < builder_.size();
    };
    const auto is_id = [&](const End& end) { return builder_.find(end.id) != none; };
    if (!std::ranges::all_of(ends_, is_position)) return false;
    if (!std::ranges::all_of(ends_, is_id)) {
      document_.note(0,
                     "the links give numbers that are no ids, so they are taken to count the nodes from 0");
      return true;
    }
    const auto differs = [&](const End& end) { return builder_.find(end.id) != parse_count(end.id); };
    if (has_string_ids_ && std::ranges::any_of(ends_, differs))
      document_.note(0, "the links' numbers are taken for ids, not for positions in the list of nodes");
    return false;
  }

  void add_edges() {
    const bool by_position = links_give_positions();
    const auto vertex_at = [&](const End& end) {
      if (by_position) return static_cast<Vertex>(parse_count(end.id).value_or(0));
      if (const auto found = named_.find(end.id); end.is_string && found != named_.end())
        return found->second;
      return builder_.declared(end.id, [&] { return line_of(document_.text, end.offset); });
    };
    for (std::size_t i = 0; i < ends_.size(); i += 2) {
      const Vertex source = vertex_at(ends_[i]);
      builder_.add_edge(source, vertex_at(ends_[i + 1]), 0);
    }
  }

  const Document& document_;
  GraphBuilder& builder_;
  VertexAttributes attributes_;
  std::vector<End> ends_;
  std::map<std::string, Vertex> named_;  ///< The nodes that have a name and no id.
  bool is_cytoscape_ = false;
  bool has_string_ids_ = true;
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
