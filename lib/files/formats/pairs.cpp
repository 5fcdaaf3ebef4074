// Edges as a program prints them: [(0, 1), (1, 2)], {0: [1, 2]}, {1 <-> 2, 2 <-> 3}, or lines such as a -> b
// -> c.
#include <algorithm>

#include "files/formats/printed_value.hpp"
#include "files/formats/readers.hpp"
#include "files/io/json_reader.hpp"
#include "files/tables/sample.hpp"

namespace ptolemaic {
namespace {

using Tie = PrintedValue::Tie;
using Values = std::span<const PrintedValue>;

bool is_edge_tie(Tie tie) { return tie == Tie::line || tie == Tie::arrow || tie == Tie::back_arrow; }

void add_tied(GraphBuilder& builder, Vertex before, Tie tie, Vertex after) {
  if (tie != Tie::line) builder.mark_directed();
  tie == Tie::back_arrow ? builder.add_edge(after, before, 0) : builder.add_edge(before, after, 0);
}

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

  void read_neighbours(Values items) {
    builder_.mark_mirrored();
    for (std::size_t i = 0; i < items.size(); i += 2) {
      if (i + 1 == items.size() || items[i + 1].tie != Tie::colon || !items[i + 1].is_group())
        document_.refuse(line(items[i]), "expected a colon and a list of neighbours after {}",
                         excerpt(items[i].text));
      vertex(items[i]);
    }
    for (std::size_t i = 0; i < items.size(); i += 2) {
      const Vertex u = vertex(items[i]);
      const PrintedValue* list = &items[i + 1];
      if (!list->name.empty() && list->items.size() == 1 && list->items[0].is_group())
        list = list->items.data();  // frozenset({...})
      // In a dict of neighbours, each has the edge's data after a colon.
      for (const PrintedValue& neighbour : list->items) {
        if (neighbour.tie != Tie::colon) builder_.add_edge(u, vertex(neighbour), 0);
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

  [[nodiscard]] std::string label_of(const PrintedValue& value) const {
    if (value.kind == PrintedValue::Kind::string) return unquoted(value.text);
    if (value.text == "None") document_.refuse(line(value), "None is no vertex");
    if (!value.is_group()) return std::string(value.text);
    if (value.name.starts_with("np.") && value.items.size() == 1)
      return label_of(value.items[0]);  // np.int64(3)
    // A tuple is one vertex, however it was spaced.
    std::vector<std::string> parts;
    for (const PrintedValue& item : value.items)
      parts.push_back(item.is_group() ? label_of(item) : std::string(item.text));
    return fmt::format("{}{}{}{}", value.name, value.bracket, joined(parts, ", "), value.text.back());
  }

  const Document& document_;
  GraphBuilder& builder_;
  bool has_noted_third_ = false;
};

/// A label of a line such as "a -> b, b -> c", and the sign before it.
struct ChainLink {
  Tie tie;
  std::string_view label;
};

std::vector<ChainLink> chains_in(std::string_view line) {
  std::vector<ChainLink> links;
  Tie tie = Tie::none;
  bool is_quoted = false;
  std::size_t start = 0;
  for (std::size_t at = 0; at <= line.size(); ++at) {
    is_quoted = at < line.size() && is_quoted != (line[at] == '"');
    if (is_quoted) continue;
    const auto sign = edge_sign_at(line.substr(at));
    if (!sign && at < line.size() && line[at] != ',' && line[at] != ';') continue;
    const std::string_view label = trimmed(line.substr(start, at - start));
    if (!label.empty() || tie != Tie::none || sign) links.push_back({.tie = tie, .label = label});
    tie = sign ? sign->first : Tie::none;
    at += sign ? sign->second - 1 : 0;
    start = at + 1;
  }
  return links;
}

/// Why the line is no list of chains, or nothing. "a -> b, c" could mean two edges or one.
std::string_view chain_fault(std::span<const ChainLink> links) {
  for (std::size_t i = 0; i < links.size(); ++i) {
    if (links[i].label.empty()) return "an arrow lacks one of its ends";
    if (links.size() > 1 && links[i].tie == Tie::none &&
        (i + 1 == links.size() || links[i + 1].tie == Tie::none))
      return "a label stands without an arrow; write each edge with one, and quote a label that holds a "
             "comma";
  }
  return {};
}

void read_chains(const Document& document, GraphBuilder& builder) {
  for (Lines lines(document); lines.next_content("#");) {
    const std::vector<ChainLink> links = chains_in(lines.text());
    if (const std::string_view fault = chain_fault(links); !fault.empty())
      document.refuse(lines.number(), "{}", fault);
    Vertex before = none;
    for (const auto& [tie, label] : links) {
      const bool is_string =
          label.size() > 1 && (label[0] == '"' || label[0] == '\'') && label.back() == label[0];
      const Vertex v = builder.vertex(is_string ? unquoted(label) : std::string(label), lines.number());
      if (tie != Tie::none) add_tied(builder, before, tie, v);
      before = v;
    }
  }
}

/// Rows such as "a -> b 0.5" are left to the edge list, which can skip the weights.
bool looks_like_chains(const Document& document) {
  std::size_t with_signs = 0;
  std::size_t rows = 0;
  bool is_table = true;
  for (Lines lines(document); rows < sample_rows && lines.next_content("#"); ++rows) {
    const std::vector<ChainLink> links = chains_in(lines.text());
    const auto words = words_of(lines.text(), 3);
    const bool is_spaced = words.size() == 3 && is_relation_word(words[1]);
    const bool has_sign_apart = std::ranges::any_of(words_of(lines.text(), 20), [](std::string_view word) {
      return edge_sign_at(word) && edge_sign_at(word)->second == word.size();
    });
    // Without spaces around it, a sign may be part of a label, as in "a--b c".
    const auto has_blank = [](const ChainLink& link) { return std::ranges::any_of(link.label, is_blank); };
    const bool may_be_labels =
        !has_sign_apart && (std::ranges::any_of(links, has_blank) ||
                            (links.size() > 2 && lines.text().find("--") != std::string_view::npos));
    if (!chain_fault(links).empty() || may_be_labels) return false;
    with_signs += links.size() > 1 ? 1 : 0;
    is_table = is_table && (links.size() == 1 || (links.size() == 2 && is_spaced));
  }
  return !is_table && 2 * with_signs > rows;
}

/// Whether the text begins with a bracket, perhaps after "edges =" or a name such as "Graph", that encloses
/// whole lines.
bool looks_like_brackets(const Document& document) {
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
      const bool is_flat = deepest == 1 && chains_in(inside).size() == 1;
      return !is_flat && (is_one_of(rest, {"", ",", ";"}) || rest.starts_with("# ") ||
                          (rest.starts_with(", (") && deepest == 1 && std::ranges::count(rest, ')') > 1));
    }
  }
  return deepest > 1 || (text[open] == '{' && chains_in(lines.text()).size() > 2);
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
