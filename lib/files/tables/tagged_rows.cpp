// Rows that say what they are: "V 1" for a vertex and "E 1 2" for an edge. Programs that mine graphs put "t #
// 0" above each.
#include <algorithm>

#include "files/formats/readers.hpp"
#include "files/tables/sample.hpp"

namespace ptolemaic {
namespace {

bool is_tag(std::string_view cell, char letter) { return cell.size() == 1 && (cell[0] | ' ') == letter; }

}  // namespace

/// In a list of edges from vertices that are named v and e, the rows would not come in this order, or be so
/// many.
bool looks_like_tagged_rows(std::span<const SampleRow> rows) {
  std::string tags;
  for (const SampleRow& row : rows) {
    if (is_tag(row.cells[0], 't') && !tags.empty()) break;
    if (is_tag(row.cells[0], 't')) continue;
    if (!(is_tag(row.cells[0], 'v') && row.cells.size() > 1) &&
        !(is_tag(row.cells[0], 'e') && row.cells.size() > 2))
      return false;
    tags += lowercase(row.cells[0]);
  }
  return tags.starts_with("vv") && tags.find("ev") == std::string::npos &&
         (tags.ends_with('e') || tags.size() + 1 >= sample_rows);
}

void read_tagged_rows(const Document& document, GraphBuilder& builder) {
  for (Table table(document, detect_dialect(document)); table.next();) {
    const auto line = [&] { return table.line(); };
    if (is_tag(table.cell(0), 'v') && table.cells().size() > 1) {
      builder.declare(table.cell(1), line);
    } else if (is_tag(table.cell(0), 'e')) {
      const Vertex source = builder.declared(table.cell(1), line);
      builder.add_edge(source, builder.declared(table.cell(2), line), table.line());
    } else if (!is_tag(table.cell(0), 't')) {
      document.refuse(table.line(), "expected V and a vertex, or E and two ends");
    } else if (builder.size() > 0) {
      return document.note(table.line(), "only the first graph is read, and nothing from here on");
    }
  }
}

}  // namespace ptolemaic
