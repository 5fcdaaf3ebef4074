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

/// "a: b c", or "a: b, c".
bool has_colons(const Document& document) {
  std::unordered_set<std::string_view> heads;
  for (Lines lines(document); heads.size() < sample_rows && lines.next_content("#%");) {
    const std::string_view head = words_of(lines.text(), 1)[0];
    if (head.size() < 2 || !head.ends_with(':') || head.find_first_of(",;|{\"") != std::string_view::npos ||
        !heads.insert(head).second)
      return false;
  }
  return heads.size() > 1;
}

void read_with_colons(const Document& document, GraphBuilder& builder) {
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
bool looks_like_sif(const Document& document) {
  if (document.has_extension(".sif")) return true;
  std::set<std::size_t> widths;
  for (const SampleRow& row : sample_of(document, detect_dialect(document))) {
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
  read_rows(document, {document.text.find('\t') != std::string_view::npos ? '\t' : ' '}, 2, builder);
}

}  // namespace ptolemaic
