#include "files/tables/edge_columns.hpp"

#include <algorithm>

#include "files/tables/readings.hpp"

namespace ptolemaic {
namespace {

/// Whether two columns of whole numbers spell a vertex in two ways. pandas writes floats in a column with a
/// gap, and NumPy and R write exponents.
bool spells_numbers_as_floats(const ColumnProfile& source, const ColumnProfile& target) {
  const auto is_plain = [](std::string_view cell) { return parse_count(cell).has_value(); };
  const auto has_exponent = [](std::string_view cell) { return cell.find('e') != std::string_view::npos; };
  const auto differ = [&](const ColumnProfile& floats, const ColumnProfile& plain) {
    return std::ranges::any_of(floats.values, has_exponent) ||
           (floats.filled > 0 && plain.filled > 0 && std::ranges::none_of(floats.values, is_plain) &&
            std::ranges::all_of(plain.values, is_plain));
  };
  return differ(source, target) || differ(target, source);
}

Ends ends_of(const Document& document, const TableSample& table) {
  const std::vector<std::string>& given = document.options.columns;
  if (table.all_rows.empty()) return {0, 1};
  if (given.empty()) return find_ends(document, table);
  if (!parse_count(given[0]) || !parse_count(given[1]))
    return columns_by_name(table.header, document.options).value_or(Ends{0, 1});
  Ends ends{};
  for (std::size_t end = 0; end < 2; ++end) {
    ends[end] = parse_count(given[end]).value_or(0) - 1;
    if (std::ranges::none_of(table.all_rows,
                             [&](const SampleRow& row) { return ends[end] < row.cells.size(); }))
      document.refuse(0, "has no column {}; --columns counts from 1", given[end]);
  }
  return ends;
}

}  // namespace

EdgeColumns find_edge_columns(const Document& document) {
  EdgeColumns columns{.table = sample_table(document)};
  const TableSample& table = columns.table;
  columns.ends = ends_of(document, table);
  const ColumnProfile source(table.rows(), columns.ends[0]);
  const ColumnProfile target(table.rows(), columns.ends[1]);
  columns.is_numbered = source.kind == ColumnProfile::Kind::whole &&
                        target.kind == ColumnProfile::Kind::whole && source.filled > 0;
  columns.has_floats = columns.is_numbered && spells_numbers_as_floats(source, target);
  return columns;
}

}  // namespace ptolemaic
