#include "files/tables/other_tables.hpp"

#include <algorithm>
#include <set>

namespace ptolemaic {

void refuse_vertex_table(const Document& document, const SampleRow& header, std::span<const SampleRow> rows,
                         Ends ends) {
  const ColumnProfile first(rows, ends[0]);
  const std::vector<std::string>& names = header.cells;
  const bool names_vertices = is_one_of(column_key(names[ends[0]]),
                                        {"id", "label", "name", "node", "vertex", "nodeid", "vertexid"}) ||
                              (ends[0] > 0 && is_one_of(column_key(names[0]), {"id", "vertexid"}));
  if (!names_vertices || first.filled < 3 || !first.is_distinct()) return;
  const ColumnProfile second(rows, ends[1]);
  if (first.shared_with(second) > 0 &&
      !is_one_of(column_key(names[ends[1]]),
                 {"name", "label", "degree", "group", "class", "community", "size", "cost", "value"}))
    return;
  document.refuse(header.line,
                  "seems to be a table of vertices, one to a row; give the table of edges, or if this is it, "
                  "pass --columns {},{}",
                  ends[0] + 1, ends[1] + 1);
}

void refuse_measurements(const Document& document, const ColumnProfile& source, const ColumnProfile& target) {
  const auto is_fraction = [](std::string_view cell) {
    return parse_number(cell) && cell.find_first_of(".eE") != std::string_view::npos;
  };
  if (target.kind != ColumnProfile::Kind::fraction || std::ranges::none_of(target.values, is_fraction) ||
      source.filled < 3 || !source.is_distinct() || source.shared_with(target) > 0)
    return;
  document.refuse(0,
                  "column {} holds fractions, as a table of weights or coordinates does; if they are labels, "
                  "pass --columns {},{}",
                  target.column + 1, source.column + 1, target.column + 1);
}

void refuse_spoiled_matrix(const Document& document, std::span<const SampleRow> rows) {
  constexpr std::size_t most_extra_rows = 4;
  for (std::size_t top = 0; top < std::min(most_extra_rows, rows.size()); ++top) {
    const auto body = rows.subspan(top + 1);
    std::set<std::string> names;
    for (const std::string& name : rows[top].cells) names.insert(lowercase(name));
    if (names.size() < 4 || body.size() > names.size() + most_extra_rows || is_numeric(rows[top].cells[0]))
      continue;
    const auto is_matrix_row = [&](const SampleRow& row) {
      return names.contains(lowercase(row.cells[0])) &&
             2 * static_cast<std::size_t>(
                     std::count_if(row.cells.begin() + 1, row.cells.end(), is_numeric)) >=
                 names.size();
    };
    if (const auto count = static_cast<std::size_t>(std::ranges::count_if(body, is_matrix_row));
        count < 3 || 2 * count < body.size())
      continue;
    document.refuse(rows[top].line,
                    "heads what seems an adjacency matrix; leave only a square of numbers with the same "
                    "labels on both sides, or if the rows are edges, pass --columns 1,2");
  }
}

void refuse_number_grid(const Document& document, std::span<const SampleRow> rows) {
  const std::size_t width = rows.back().cells.size();
  const auto data = rows.size() > 3 ? rows.subspan(1) : rows;
  const auto all_cells = [&](std::size_t from, auto is) {
    return std::ranges::all_of(data, [&](const SampleRow& row) {
      return row.cells.size() == width &&
             std::all_of(row.cells.begin() + static_cast<std::ptrdiff_t>(from), row.cells.end(), is);
    });
  };
  if (width < 4) return;
  const auto is_small_index = [&](const std::string& cell) {
    return parse_count(whole_number_in_float(cell).value_or(cell)).value_or(UINT64_MAX) <= 2 * width;
  };
  if ((rows.size() == 2 && all_cells(0, is_small_index)) ||
      (rows.size() > 1 && rows.size() <= 3 && width > 5 && all_cells(0, is_numeric))) {
    document.refuse(
        0,
        "is {} rows of {} numbers, like a transposed edge list; if its first two rows are the sources and "
        "the targets, pass --format edge-rows, and if each row is an edge, --columns 1,2",
        rows.size(), width);
  }
  if (data.size() >= 3 && all_cells(1, [](const std::string& cell) {
        return is_one_of(whole_number_in_float(cell).value_or(cell), {"0", "1", "-1"});
      })) {
    document.refuse(0,
                    "is a matrix of zeros and ones, but no square one with the same labels on both sides; "
                    "save it as an edge list, or if it is one, pass --columns 1,2");
  }
  std::size_t zeros = 0;
  for (const SampleRow& row : data)
    zeros += static_cast<std::size_t>(
        std::ranges::count_if(row.cells, [](const std::string& cell) { return parse_number(cell) == 0; }));
  if (width > 4 && rows.size() != width && rows.size() < 2 * width && 2 * zeros > data.size() * width) {
    document.refuse(
        0,
        "is mostly zeros, like a matrix, but has {} rows of {} cells; if they are edges, pass --columns 1,2",
        rows.size(), width);
  }
  if (width > 4 && rows.size() == width && is_numeric(rows[0].cells[0]) && all_cells(0, is_numeric)) {
    document.refuse(0,
                    "is a square of numbers; pass --format matrix, or --columns 1,2 if each row is an edge");
  }
}

}  // namespace ptolemaic
