// Tables that would pass for edge lists, and are something else.
#include <algorithm>
#include <set>
#include <unordered_map>

#include "files/tables/column_names.hpp"
#include "files/tables/readings.hpp"

namespace ptolemaic {
namespace {

/// What each of the tests below is given.
struct Evidence {
  const Document& document;
  const TableSample& table;
  ColumnProfile source;  ///< Of the best reading as edges.
  ColumnProfile target;
  bool is_paired;  ///< Their names form a pair.

  [[nodiscard]] std::span<const SampleRow> rows() const { return table.rows(); }
  /// With the header and any title.
  [[nodiscard]] std::span<const SampleRow> all_rows() const { return table.all_rows; }
  [[nodiscard]] std::size_t width() const { return all_rows().back().cells.size(); }
  /// Whether the rows are of one width, with only such cells from the column `first` on. A first row of many
  /// may differ.
  template <typename Test>
  [[nodiscard]] bool is_grid_of(std::size_t first, Test test) const {
    return width() >= 4 &&
           std::ranges::all_of(all_rows().subspan(all_rows().size() > 3 ? 1 : 0), [&](const SampleRow& row) {
             return row.cells.size() == width() &&
                    std::ranges::all_of(std::span(row.cells).subspan(first), test);
           });
  }
};

/// As edges, each row would be a leaf of its own. That is taken for a table of vertices if anything else
/// speaks for it.
bool is_vertex_table(const Evidence& e) {
  constexpr std::size_t many_rows = 5;
  const SampleRow& header = e.table.header;
  if (e.is_paired || e.source.filled < 3 || !e.source.is_distinct()) return false;
  const std::string second_name = column_key(header.cell(e.target.column));
  const bool has_id =
      names_a_vertex(header.cell(e.source.column)) ||
      (e.source.column > 0 && names_a_vertex(header.cell(0))) ||
      (column_key(header.cell(e.source.column)).ends_with("id") && !second_name.ends_with("id"));
  if (e.source.shared_with(e.target) > 0)
    return has_id && is_one_of(second_name, {"name", "label", "degree", "group", "class", "community", "size",
                                             "cost", "value"});
  if (has_id) return true;
  const bool has_facts = e.source.kind != e.target.kind || (e.table.has_header() && header.cells.size() > 2);
  const bool is_star = e.target.values.size() == 1;
  return has_facts && !is_star && e.source.filled >= many_rows &&
         (e.all_rows().size() < sample_rows || e.source.counts_rows());
}

bool holds_measurements(const Evidence& e) {
  const auto is_fraction = [](std::string_view cell) {
    return parse_number(cell) && cell.find_first_of(".eE") != std::string_view::npos;
  };
  return e.target.kind == ColumnProfile::Kind::measure && std::ranges::any_of(e.target.values, is_fraction) &&
         e.source.filled >= 3 && e.source.is_distinct() && e.source.shared_with(e.target) == 0;
}

/// With labels on both sides, but also a title, a total, or a cell that is no number.
bool is_spoiled_matrix(const Evidence& e) {
  constexpr std::size_t most_extra_rows = 4;
  for (std::size_t top = 0; top < std::min(most_extra_rows, e.all_rows().size()); ++top) {
    const auto body = e.all_rows().subspan(top + 1);
    std::set<std::string> names;
    for (const std::string& name : e.all_rows()[top].cells) names.insert(lowercase(name));
    if (names.size() < 4 || body.size() > names.size() + most_extra_rows ||
        is_numeric(e.all_rows()[top].cells[0]))
      continue;
    const std::size_t count = std::ranges::count_if(body, [&](const SampleRow& row) {
      const std::size_t numbers = std::ranges::count_if(std::span(row.cells).subspan(1), is_numeric);
      return names.contains(lowercase(row.cells[0])) && 2 * numbers >= names.size();
    });
    if (count >= 3 && 2 * count >= body.size()) return true;
  }
  return false;
}

bool is_oblong_matrix(const Evidence& e) {
  const auto is_sign = [](const std::string& cell) {
    return is_one_of(whole_number_in_float(cell).value_or(cell), {"0", "1", "-1"});
  };
  const std::size_t height = e.all_rows().size();
  if (height >= 3 && e.is_grid_of(1, is_sign)) return true;
  std::size_t zeros = 0;
  for (const SampleRow& row : e.rows())
    zeros += std::ranges::count(row.cells, std::optional(0.0), parse_number);
  return e.width() > 4 && height != e.width() && height < 2 * e.width() &&
         2 * zeros > e.rows().size() * e.width();
}

bool is_square_of_numbers(const Evidence& e) {
  return e.width() > 4 && e.all_rows().size() == e.width() && is_numeric(e.all_rows()[0].cells[0]) &&
         e.is_grid_of(0, is_numeric);
}

bool is_transposed(const Evidence& e) {
  const auto is_small_index = [&](const std::string& cell) {
    return parse_count(whole_number_in_float(cell).value_or(cell)).value_or(UINT64_MAX) <= 2 * e.width();
  };
  const std::size_t height = e.all_rows().size();
  return (height == 2 && e.is_grid_of(0, is_small_index)) ||
         (height > 1 && height <= 3 && e.width() > 5 && e.is_grid_of(0, is_numeric));
}

/// What stands past the second cell of each row.
struct FurtherCells {
  explicit FurtherCells(const Evidence& e) {
    std::unordered_map<std::string_view, const SampleRow*> row_of;
    for (const SampleRow& row : e.rows()) {
      const bool is_new = row_of.try_emplace(row.cells[0], &row).second;
      are_lists = are_lists && is_new &&
                  std::set<std::string_view>(row.cells.begin(), row.cells.end()).size() == row.cells.size();
      widths.insert(row.cells.size());
    }
    for (const SampleRow& row : e.rows()) {
      for (std::size_t column = 2; column < row.cells.size(); ++column, ++count) {
        const auto own = row_of.find(row.cells[column]);
        labels += own != row_of.end() || e.target.values.contains(row.cells[column]) ? 1 : 0;
        mutual += own != row_of.end() && std::ranges::count(own->second->cells, row.cells[0]) > 0 ? 1 : 0;
      }
    }
  }

  std::set<std::size_t> widths;  ///< Of the rows.
  bool are_lists = true;         ///< No two rows begin alike, and none repeats a cell.
  std::size_t count = 0;
  std::size_t labels = 0;  ///< Of those, the ones that also stand in the first two columns.
  std::size_t mutual = 0;  ///< And the ones whose own row names this row.
};

bool lists_neighbours(const Evidence& e) {
  const FurtherCells cells(e);
  if (e.table.has_header() || !cells.are_lists || cells.count == 0) return false;
  // Rows of one width are edges with weights, unless the graph is regular and has each edge from both ends.
  if (cells.widths.size() == 1) return e.rows().size() > 3 && 10 * cells.mutual >= 9 * cells.count;
  return 5 * cells.labels >= 4 * cells.count && (cells.count > 1 || cells.widths.contains(1));
}

/// hMETIS begins with the numbers of rows and of vertices.
bool has_hypergraph_header(std::span<const SampleRow> rows) {
  const std::vector<std::string>& top = rows[0].cells;
  const std::uint64_t vertices = parse_count(rows[0].cell(1)).value_or(0);
  if (top.size() != 2 || parse_count(top[0]) != rows.size() - 1 || vertices == rows.size() - 1) return false;
  const auto is_vertex = [&](const std::string& cell) {
    return parse_count(cell).value_or(0) - 1 < vertices;
  };
  return std::ranges::any_of(rows, [](const SampleRow& row) { return row.cells.size() > 2; }) &&
         std::ranges::all_of(rows.subspan(1),
                             [&](const SampleRow& row) { return std::ranges::all_of(row.cells, is_vertex); });
}

bool is_hypergraph(const Evidence& e) {
  if (e.document.has_extension(".hgr") || has_hypergraph_header(e.all_rows())) return true;
  const FurtherCells cells(e);
  // Whole weights look like labels, so numbers must come in rows of three different widths.
  const bool are_no_weights = e.target.kind == ColumnProfile::Kind::text ||
                              std::distance(cells.widths.lower_bound(2), cells.widths.end()) > 2;
  return !e.table.has_header() && e.source.column == 0 && e.target.column == 1 &&
         e.source.shared_with(e.target) > 0 && are_no_weights && cells.count >= 3 &&
         3 * cells.labels >= 2 * cells.count;
}

struct Shape {
  bool (*fits)(const Evidence&);
  std::string_view what;
  std::string_view advice;
  bool is_ragged = false;
};

constexpr std::array<Shape, 8> shapes{{
    {is_vertex_table, "a table of vertices, one to a row", "give the table of edges instead"},
    {holds_measurements, "a table of weights or coordinates", "give the table of edges instead"},
    {is_spoiled_matrix, "an adjacency matrix with more in it than numbers",
     "leave only a square of numbers, with the same labels on both sides", /*is_ragged=*/true},
    {is_oblong_matrix, "a matrix that is not square, or has different labels on its two sides",
     "save it as an edge list"},
    {is_square_of_numbers, "an adjacency matrix", "pass --format matrix"},
    {is_transposed, "a transposed edge list, with the sources and targets in two rows",
     "pass --format edge-rows"},
    {lists_neighbours, "rows of a vertex and all its neighbours", "pass --format adjlist",
     /*is_ragged=*/true},
    {is_hypergraph, "a hypergraph, with a set of vertices in each row", "turn it into a graph first",
     /*is_ragged=*/true},
}};

}  // namespace

std::vector<TableReading> other_readings(const Document& document, const TableSample& table, Ends ends,
                                         bool is_paired) {
  std::vector<TableReading> readings;
  const Evidence evidence{.document = document,
                          .table = table,
                          .source = {table.rows(), ends[0]},
                          .target = {table.rows(), ends[1]},
                          .is_paired = is_paired};
  for (const Shape& shape : shapes) {
    if (shape.fits(evidence))
      readings.push_back({.what = std::string(shape.what),
                          .advice = std::string(shape.advice),
                          .is_ragged = shape.is_ragged});
  }
  return readings;
}

}  // namespace ptolemaic
