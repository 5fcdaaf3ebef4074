#include "files/tables/readings.hpp"

#include <algorithm>

#include "files/tables/column_names.hpp"

namespace ptolemaic {
namespace {

/// The first columns that hold something, and whose names do not say that it is something else.
std::vector<std::size_t> possible_ends(const TableSample& table) {
  constexpr std::size_t most_columns = 24;
  const std::vector<std::string>& names = table.header.cells;
  if (names.size() == 2 && !names[0].empty() && column_key(names[1]) != "weight") return {0, 1};
  std::vector<std::size_t> columns;
  for (std::size_t column = table.first_column;
       column < (names.empty() ? table.first_column + most_columns : names.size()) &&
       columns.size() < most_columns;
       ++column) {
    const bool is_other =
        !names.empty() && is_one_of(column_key(names[column]), {"", "id", "edge", "edgeid", "index", "weight",
                                                                "type", "time", "date", "year"});
    const bool is_empty = !table.rows.empty() && std::ranges::all_of(table.rows, [&](const SampleRow& row) {
      return row.cell(column).empty();
    });
    if (!is_other && (!is_empty || (names.empty() && columns.size() < 2))) columns.push_back(column);
  }
  return columns;
}

std::vector<TableReading> all_readings(const Document& document, const TableSample& table) {
  std::vector<std::size_t> columns = possible_ends(table);
  // KONECT and Matrix Market, whose comments begin so, always have the ends first.
  if (document.text.starts_with('%') && columns.size() > 2) columns.resize(2);
  std::vector<TableReading> readings;
  if (table.named_ends) {
    readings.push_back(
        edges_between(*table.named_ends, table.are_names_sure ? points::named_ends : points::paired_names));
  } else if (columns.size() >= 2) {
    readings = edge_readings(table.rows, columns, qualified_ends(table.header));
  }
  for (TableReading& other :
       other_readings(document, table, readings.empty() ? Ends{0, 1} : readings[0].ends))
    readings.push_back(std::move(other));
  std::ranges::stable_sort(readings, std::greater<>(), &TableReading::points);
  return readings;
}

[[noreturn]] void refuse_in_doubt(const Document& document, const std::vector<TableReading>& readings) {
  constexpr std::size_t most_named = 3;
  std::string message = fmt::format("may be {}; if so, {}", readings[0].what, readings[0].advice);
  bool names_edges = readings[0].format == "edgelist";
  for (std::size_t i = 1; i < readings.size(); ++i) {
    const bool is_edges = readings[i].format == "edgelist";
    const bool is_likely = i < most_named && readings[i].points + points::clear_lead > readings[0].points;
    if (is_likely || (is_edges && !names_edges))
      message += fmt::format(". If it is {}, {}", readings[i].what, readings[i].advice);
    names_edges = names_edges || is_edges;
  }
  document.refuse(0, "{}{}", message,
                  names_edges ? "" : ". If it holds edges, name their ends with --columns");
}

void note_choice(const Document& document, const TableSample& table, const TableReading& chosen) {
  const auto [source, target] = chosen.ends;
  if (chosen.format != "edgelist" || table.named_ends) return;
  if (table.has_header()) {
    document.note(table.header.line,
                  "taken for a header, with the ends in {} and {}; --header no or --columns says otherwise",
                  excerpt(table.header.cell(source)), excerpt(table.header.cell(target)));
  } else if (chosen.ends != Ends{table.first_column, table.first_column + 1}) {
    document.note(0, "taken for {}, which fit best; --columns {},{} says otherwise", chosen.what,
                  table.first_column + 1, table.first_column + 2);
  }
}

}  // namespace

TableReading choose_reading(const Document& document, const TableSample& table) {
  const std::vector<TableReading> readings = all_readings(document, table);
  if (readings.empty())
    document.refuse(table.header.line,
                    "the header names no source and target; name the two columns with --columns");
  const bool is_clear = readings.size() == 1 || readings[0].points >= readings[1].points + points::clear_lead;
  if (!is_clear || readings[0].format.empty()) refuse_in_doubt(document, readings);
  note_choice(document, table, readings[0]);
  return readings[0];
}

}  // namespace ptolemaic
