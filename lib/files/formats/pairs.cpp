// Edges as a program prints them: [(0, 1), (1, 2)], {0: [1, 2]}, or {1 <-> 2, 2 <-> 3}. Lines of arrows go to
// chains.hpp.
#include <algorithm>
#include <set>
#include <unordered_map>

#include "files/formats/chains.hpp"
#include "files/formats/readers.hpp"
#include "files/io/json_reader.hpp"
#include "files/tables/sample.hpp"

namespace ptolemaic {
namespace {

using Tie = PrintedValue::Tie;
using Values = std::span<const PrintedValue>;

bool is_edge_tie(Tie tie) { return tie == Tie::line || tie == Tie::arrow || tie == Tie::back_arrow; }

class BracketReader {
 public:
  BracketReader(const Document& document, GraphBuilder& builder) : document_(document), builder_(builder) {}

  void read() {
    const std::vector<PrintedValue> all = parse_printed(document_);
    Values values = all;
    if (values.size() > 1 && values[1].tie == Tie::equals) values = values.subspan(1);  // edges = [...]
    if (values.empty()) return;
    if (!values[0].is_group() || (is_pair_of_labels(values[0]) && values[0].bracket != '{') ||
        (values.size() > 1 && is_edge_tie(values[1].tie)))
      return read_edges(values);
    if (values.size() > 1)
      document_.note(line(values[1]), "only the first graph is read, and nothing from here on");
    read_graph(values[0]);
  }

 private:
  [[nodiscard]] std::size_t line(const PrintedValue& value) const {
    return line_of(document_.text, value.text.data() - document_.text.data());
  }

  static bool is_pair_of_labels(const PrintedValue& group) {
    return group.name.empty() && group.items.size() >= 2 && !group.items[0].is_group() &&
           !group.items[1].is_group() && group.items[1].tie == Tie::none;
  }

  /// Inside a call such as `Graph[...]` or `array(...)`, the graph is the last argument before the options.
  /// One before it lists the vertices.
  void read_graph(const PrintedValue& group) {
    const Values items = group.items;
    if (group.name.empty() && is_vertices_and_edges(items)) {
      for (const PrintedValue& item : items[0].items) vertex(item);
      return read_edges(items[1].items);
    }
    if (group.name.empty())
      return items.size() > 1 && items[1].tie == Tie::colon ? read_neighbours(items) : read_edges(items);
    if (group.name.find("DiGraph") != std::string_view::npos || group.name.starts_with("Out") ||
        group.name.starts_with("In"))
      builder_.mark_directed();
    const auto is_list = [](const PrintedValue& value) { return value.is_group() && value.tie == Tie::none; };
    const auto first = std::ranges::find_if(items, is_list);
    if (first == items.end()) document_.refuse(line(group), "{} holds no list of edges", excerpt(group.name));
    if (first + 1 == items.end() || !is_list(first[1])) return read_graph(*first);
    for (const PrintedValue& item : first->items) vertex(item);
    read_graph(first[1]);
  }

  /// Sage's two lists. The second holds pairs, and either the first holds none or those pairs are made of it.
  bool is_vertices_and_edges(Values lists) {
    const auto is_tuple = [](const PrintedValue& value) { return value.items.size() >= 2; };
    if (lists.size() != 2 || !lists[0].is_group() || lists[1].tie != Tie::none || lists[1].items.empty() ||
        !std::ranges::all_of(lists[1].items, is_tuple))
      return false;
    std::set<std::string> vertices;
    for (const PrintedValue& item : lists[0].items) vertices.insert(label_of(item));
    return std::ranges::none_of(lists[0].items, is_tuple) ||
           std::ranges::all_of(lists[1].items, [&](const PrintedValue& edge) {
             return vertices.contains(label_of(edge.items[0])) && vertices.contains(label_of(edge.items[1]));
           });
  }

  /// Where the keys are plain and a neighbour is a tuple, that holds a weight too. This is the vertex's place
  /// in it, if only one place has vertices, and neither repeats one in a list nor names the list's own.
  std::size_t place_of_neighbour(Values dict, const PrintedValue& example) {
    std::array<bool, 2> are_keys{true, true};
    std::array<bool, 2> are_like_keys{true, true};
    for (std::size_t i = 0; i < dict.size(); i += 2) {
      for (const std::size_t place : {0U, 1U}) {
        std::set<std::string> seen{label_of(dict[i])};
        for (const PrintedValue& tuple : dict[i + 1].items) {
          const bool is_like =
              tuple.items.size() == 2 && tuple.items[1].tie == Tie::none &&
              tuple.items[place].kind == dict[i].kind &&
              parse_count(tuple.items[place].text).has_value() == parse_count(dict[i].text).has_value();
          are_like_keys[place] =
              are_like_keys[place] && is_like && seen.insert(label_of(tuple.items[place])).second;
          are_keys[place] =
              are_keys[place] && are_like_keys[place] && builder_.find(label_of(tuple.items[place])) != none;
        }
      }
    }
    const std::array<bool, 2>& fits = are_keys[0] || are_keys[1] ? are_keys : are_like_keys;
    if (fits[0] == fits[1])
      document_.refuse(line(example),
                       "it is not clear which part of {} is the neighbour; print the lists without weights",
                       excerpt(example.text));
    document_.note(line(example), "in {}, the {} entry is taken for a weight, and ignored",
                   excerpt(example.text), fits[0] ? "second" : "first");
    return fits[0] ? 0 : 1;
  }

  void read_neighbours(Values items) {
    builder_.mark_mirrored();
    bool has_tuple_key = false;
    for (std::size_t i = 0; i < items.size(); i += 2) {
      if (is_one_of(items[i].text, {"'edges'", "'links'", "'directed'", "'elements'", "'artifact'"}))
        document_.refuse(
            line(items[i]),
            "this is a record as Python prints it; write it with json.dump, or print the edges alone");
      if (i + 1 == items.size() || items[i + 1].tie != Tie::colon || !items[i + 1].is_group())
        document_.refuse(line(items[i]), "expected a colon and a list of neighbours after {}",
                         excerpt(items[i].text));
      vertex(items[i]);
      has_tuple_key = has_tuple_key || items[i].items.size() > 1;
    }
    std::optional<std::size_t> place;
    for (std::size_t i = 0; i < items.size(); i += 2) {
      const Vertex u = vertex(items[i]);
      const PrintedValue* list = &items[i + 1];
      if (!list->name.empty() && list->items.size() == 1 && list->items[0].is_group())
        list = list->items.data();  // frozenset({...})
      // In a dict of neighbours, each has the edge's data after a colon.
      for (const PrintedValue& neighbour : list->items) {
        if (neighbour.tie == Tie::colon) continue;
        const bool has_weight = !has_tuple_key && neighbour.items.size() > 1;
        if (has_weight && !place) place = place_of_neighbour(items, neighbour);
        if (has_weight && neighbour.items.size() != 2)
          document_.refuse(line(neighbour), "{} is no vertex", excerpt(neighbour.text));
        builder_.add_edge(u, vertex(has_weight ? neighbour.items[*place] : neighbour), 0);
      }
    }
  }

  void read_edges(Values items) {
    if (read_as_two_rows(items)) return;
    refuse_matrix(items);
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (is_edge_tie(items[i].tie)) {
        const Vertex before = vertex(items[i - 1]);
        add_tied(builder_, before, items[i].tie, vertex(items[i]));
      } else if (i + 1 == items.size() || !is_edge_tie(items[i + 1].tie)) {
        read_edge(items[i], items[0]);
      }
    }
  }

  /// A tuple may go on with a key, a weight or a dict of data.
  void read_edge(const PrintedValue& edge, const PrintedValue& first) {
    const Values parts = edge.items;
    const bool has_data = parts.size() > 2 && parts.back().bracket == '{';
    const std::size_t size = parts.size() - (has_data ? 1 : 0);
    const bool is_uneven = size == 3 && first.items.size() != parts.size();
    if (size < 2 || size > 3 ||
        (size == 3 && edge.bracket == '{' && edge.name.empty() && !is_numeric(parts[2].text)) ||
        parts[1].tie != Tie::none ||
        (edge.bracket != '(' && (is_uneven || (size == 2 && !has_data && first.items.size() == 3))))
      document_.refuse(
          line(edge),
          "{} is no pair of vertices; give a list of pairs, or a dict from each vertex to its neighbours",
          excerpt(edge.text));
    if (size == 3 && parts[2].text != "None" && !std::exchange(has_noted_third_, true))
      document_.note(line(edge), "the third entry of each edge is taken for its weight or key, and ignored");
    if (edge.name == "DirectedEdge" || edge.name == "Rule") builder_.mark_directed();
    if (edge.name == "UndirectedEdge" || edge.name == "TwoWayRule") builder_.mark_directed(false);
    const Vertex source = vertex(parts[0]);
    builder_.add_edge(source, vertex(parts[1]), 0);
  }

  /// PyTorch Geometric's edge_index is a row of sources and a row of targets.
  bool read_as_two_rows(Values rows) {
    if (rows.size() != 2 || rows[0].bracket != '[' || rows[0].items.size() < 4 ||
        rows[0].items.size() != rows[1].items.size() || rows[0].items.back().bracket == '{')
      return false;
    document_.note(0, "its two lists are taken for the sources and the targets of the edges");
    for (std::size_t i = 0; i < rows[0].items.size(); ++i) {
      const Vertex source = vertex(rows[0].items[i]);
      builder_.add_edge(source, vertex(rows[1].items[i]), 0);
    }
    return true;
  }

  void refuse_matrix(Values rows) const {
    const auto is_bit = [](const PrintedValue& entry) {
      return parse_number(entry.text) == 0 || parse_number(entry.text) == 1;
    };
    const auto is_matrix_row = [&](const PrintedValue& row) {
      return row.items.size() == rows.size() && std::ranges::all_of(row.items, is_bit);
    };
    if (rows.size() > 2 && std::ranges::all_of(rows, is_matrix_row))
      document_.refuse(line(rows[0]),
                       "is an adjacency matrix; save it without its brackets, a row to a line");
  }

  Vertex vertex(const PrintedValue& value) { return builder_.vertex(label_of(value), 0); }

  std::string label_of(const PrintedValue& value) {
    if (value.kind == PrintedValue::Kind::string) return unquoted(value.text);
    if (value.text == "None") document_.refuse(line(value), "None is no vertex");
    if (!value.is_group()) {
      // As in Python, 1 and 1.0 are one node, which keeps its first spelling.
      const std::string_view text = value.text;
      const std::string_view number = text.substr(0, text.size() - (text.ends_with(".0")  ? 2
                                                                    : text.ends_with('.') ? 1
                                                                                          : 0));
      return std::string(is_numeric(number) ? spellings_.try_emplace(number, text).first->second : text);
    }
    if (value.name.starts_with("np.") && value.items.size() == 1)
      return label_of(value.items[0]);  // np.int64(3)
    // A tuple is one vertex, however it was spaced.
    std::vector<std::string> parts;
    for (const PrintedValue& item : value.items)
      parts.push_back(item.kind != PrintedValue::Kind::string && item.text != "None"
                          ? label_of(item)
                          : std::string(item.text));
    return fmt::format("{}{}{}{}", value.name, value.bracket, joined(parts, ", "), value.text.back());
  }

  const Document& document_;
  GraphBuilder& builder_;
  std::unordered_map<std::string_view, std::string_view> spellings_;
  bool has_noted_third_ = false;
};

/// Whether the text begins with a bracket, perhaps after "edges =" or a name such as "Graph", that encloses
/// whole lines.
bool looks_like_brackets(const Document& document) {
  if (past_prompts(document.text).data() != document.text.data()) return true;
  Lines lines(document);
  if (!lines.next_content("#")) return false;
  const std::string_view text = document.text.substr(lines.text().data() - document.text.data());
  const std::size_t open = text.find_first_of("([{");
  const auto may_precede = [](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '.';
  };
  std::string_view before = text.substr(0, open);
  if (const std::size_t equals = before.find('=');
      equals != std::string_view::npos && std::ranges::all_of(trimmed(before.substr(0, equals)), may_precede))
    before = trimmed(before.substr(equals + 1));
  if (open == std::string_view::npos || !std::ranges::all_of(before, may_precede)) return false;
  if (text[open] == '[' && starts_json_object(text.substr(open + 1)))
    return false;  // A list of JSON records.

  std::size_t depth = 0;
  std::size_t deepest = 0;
  char quote = 0;
  for (std::size_t at = open; at < text.size(); ++at) {
    const char c = text[at];
    if (quote != 0) {
      at += c == '\\' ? 1 : 0;
      if (c == quote || c == '\n') quote = 0;
    } else if (c == '"' || c == '\'') {
      quote = c;
    } else if (c == '(' || c == '[' || c == '{') {
      deepest = std::max(deepest, ++depth);
    } else if ((c == ')' || c == ']' || c == '}') && --depth == 0) {
      const std::string_view rest = trimmed(text.substr(at + 1, text.find('\n', at) - at - 1));
      const std::string_view inside = text.substr(open + 1, at - open - 1);
      const bool is_flat = deepest == 1 && count_chained_labels(inside) == 1;
      return !is_flat && (is_one_of(rest, {"", ",", ";"}) || rest.starts_with("# ") ||
                          (rest.starts_with(", (") && deepest == 1 && std::ranges::count(rest, ')') > 1));
    }
  }
  return deepest > 1 || (text[open] == '{' && count_chained_labels(lines.text()) > 2);
}

}  // namespace

bool looks_like_pairs(const Document& document) {
  return document.options.columns.empty() && document.options.delimiter.empty() &&
         (looks_like_brackets(document) || looks_like_chains(document));
}

void read_pairs(const Document& document, GraphBuilder& builder) {
  const bool opens_with_bracket = trimmed(document.text).find_first_of("([{") == 0;
  if (looks_like_brackets(document) || (opens_with_bracket && !looks_like_chains(document))) {
    BracketReader(document, builder).read();
  } else {
    read_chains(document, builder);
  }
}

}  // namespace ptolemaic
