// Rows that each give a vertex and then its neighbours: adjacency lists, and Cytoscape's SIF, which has a
// relation between them.
#include <algorithm>
#include <set>
#include <unordered_set>

#include "files/formats/readers.hpp"
#include "files/tables/sample.hpp"

namespace ptolemaic {
namespace {

/// NetworkX begins its adjacency lists, and nothing else, with the command line and the time.
bool has_networkx_banner(const Document& document) {
  Lines lines(document);
  return lines.next() && lines.text().starts_with('#') && lines.next() && lines.text().starts_with("# GMT ");
}

/// The House of Graphs puts a blank line between two graphs. This is the text up to the first such line after
/// which a vertex gets a second row.
std::string_view first_graph_in(const Document& document) {
  std::unordered_set<std::string_view> heads;
  bool follows_blank = false;
  for (Lines lines(document); lines.next();) {
    const auto head = words_of(lines.text(), 1);
    if (!head.empty() && head[0].ends_with(':') && !heads.insert(head[0]).second && follows_blank)
      return document.text.substr(0, lines.text().data() - document.text.data());
    if (!head.empty() && !head[0].ends_with(':') && head[0].find_first_of("#%") != 0) break;
    follows_blank = head.empty();
  }
  return document.text;
}

/// "a: b c", or "a: b, c".
bool has_colons(Document document) {
  document.text = first_graph_in(document);
  std::unordered_set<std::string_view> heads;
  for (Lines lines(document); heads.size() < sample_rows && lines.next_content("#%");) {
    const std::string_view head = words_of(lines.text(), 1)[0];
    if (head.size() < 2 || !head.ends_with(':') || head.find_first_of(",;|{\"") != std::string_view::npos ||
        !heads.insert(head).second)
      return false;
  }
  return heads.size() > 1;
}

void read_with_colons(Document document, GraphBuilder& builder) {
  const std::string_view first = first_graph_in(document);
  if (first.size() < document.text.size())
    document.note(line_of(document.text, first.size()),
                  "only the first graph is read, and nothing from here on");
  document.text = first;
  for (Lines lines(document); lines.next_content("#%");) {
    std::string_view rest = lines.text();
    const std::string_view head = take_word(rest);
    if (!head.ends_with(':'))
      document.refuse(lines.number(), "expected a colon after {}, as in the rows above", excerpt(head));
    const Vertex u = builder.vertex(head.substr(0, head.size() - 1), lines.number());
    std::string list(trimmed(rest));
    if (list.starts_with('[') && list.ends_with(']')) list = list.substr(1, list.size() - 2);
    std::ranges::replace(list, ',', ' ');
    for (const std::string_view label : words_of(list, SIZE_MAX))
      builder.add_edge(u, builder.vertex(label, lines.number()), lines.number());
  }
}

/// NetworkX's multiline form: a vertex and its degree, then a row for each neighbour, with the edge's data.
void read_multiline(const Document& document, GraphBuilder& builder) {
  for (Table table(document, {}); table.next();) {
    const Vertex u = builder.vertex(table.cell(0), table.line());
    if (table.cells().size() > 2)
      document.refuse(table.line(), "expected a vertex and its degree; a label may not hold a space");
    for (std::uint64_t left = document.count(table.cell(1), "the degree", table.line()); left > 0; --left) {
      if (!table.next()) document.refuse(0, "ends inside a list of neighbours; the file seems cut short");
      builder.add_edge(u, builder.vertex(table.cell(0), table.line()), table.line());
    }
  }
}

void read_rows(const Document& document, Dialect dialect, std::size_t first_neighbour,
               GraphBuilder& builder) {
  for (Table table(document, dialect); table.next();) {
    if (first_neighbour == 2 && table.cells().size() == 2)
      document.refuse(table.line(), "as SIF, the relation {} has no target", excerpt(table.cell(1)));
    const Vertex u = builder.vertex(table.cell(0), table.line());
    for (std::size_t column = first_neighbour; column < table.cells().size(); ++column) {
      if (!table.cell(column).empty())
        builder.add_edge(u, builder.vertex(table.cell(column), table.line()), table.line());
    }
  }
}

}  // namespace

bool looks_like_adjacency_list(const Document& document) {
  return document.options.columns.empty() &&
         (document.has_extension(".adjlist") || has_networkx_banner(document) || has_colons(document));
}

void read_adjacency_list(const Document& document, GraphBuilder& builder) {
  builder.mark_mirrored();
  if (has_colons(document)) return read_with_colons(document, builder);
  if (has_networkx_banner(document) && document.text.find("}\n") != std::string_view::npos)
    return read_multiline(document, builder);
  read_rows(document, detect_dialect(document), 1, builder);
}

/// Rows of one width are left to the edge list, which also finds a relation in the middle.
bool looks_like_sif(const Document& document, std::span<const SampleRow> rows) {
  if (document.has_extension(".sif")) return true;
  std::set<std::size_t> widths;
  for (const SampleRow& row : rows) {
    if (row.cells.size() == 1) continue;
    if (row.cells.size() == 2 || !is_relation_word(row.cells[1]) ||
        std::ranges::any_of(row.cells,
                            [](const std::string& cell) { return is_numeric(cell) && !parse_count(cell); }))
      return false;
    widths.insert(row.cells.size());
  }
  return widths.size() > 1;
}

void read_sif(const Document& document, GraphBuilder& builder) {
  // By the format's own rule, one tab anywhere lets labels hold spaces.
  Dialect dialect{.delimiter = document.text.find('\t') != std::string_view::npos ? '\t' : ' '};
  // SIF has no comments, but people write them. A line that begins like one is a row if it has a known
  // relation.
  std::set<std::string, std::less<>> relations;
  for (const SampleRow& row : sample_of(document, dialect)) relations.emplace(row.cell(1));
  for (Table table(document, {.delimiter = dialect.delimiter, .hashtags = true});
       !dialect.hashtags && table.next();) {
    dialect.hashtags = table.cell(0).find_first_of("#%") == 0 && table.cells().size() > 2 &&
                       (relations.contains(table.cell(1)) || is_relation_word(table.cell(1)));
  }
  read_rows(document, dialect, 2, builder);
}

}  // namespace ptolemaic
