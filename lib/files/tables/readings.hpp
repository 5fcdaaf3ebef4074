// What a table is, where nothing in the file says so.
//
// Each possible reading, such as "edges from column 2 to column 3" or "an adjacency matrix", gets points for
// how well it explains the first rows. A clear winner is taken. Otherwise the file is refused, and the
// message names the likely readings with their flags. The edges' points come from edge_readings.cpp, and all
// others from other_readings.cpp.
#pragma once

#include "files/tables/table_head.hpp"

namespace ptolemaic {

struct TableReading {
  std::string what;    ///< Such as "a table of vertices".
  std::string advice;  ///< What to do if that is right.
  int points = 0;
  std::string_view format = {};  ///< That reads it. Empty if it is no graph, or is read only on request.
  Ends ends = {0, 1};            ///< For the format "edgelist".
};

/// The scale of points. Two columns with nothing for or against them have 0, and up to 8 by their cells
/// alone.
namespace points {
inline constexpr int clear_lead = 2;
inline constexpr int paired_names = 10;  ///< The header has names such as "gene1" and "gene2".
inline constexpr int other_shape = 12;   ///< The rows have a pattern that edges would not have.
inline constexpr int named_ends = 20;    ///< The header has names such as "source" and "target".
inline constexpr int whole_layout = 30;  ///< Another format explains every cell.
}  // namespace points

/// The readings as edges between two of `columns`, the best first. The first two columns are always among
/// them.
std::vector<TableReading> edge_readings(std::span<const SampleRow> rows, std::span<const std::size_t> columns,
                                        std::optional<Ends> hinted = {});
TableReading edges_between(Ends ends, int points);

/// The other readings that fit at all. `ends` are those of the best reading as edges.
std::vector<TableReading> other_readings(const Document& document, const TableSample& table, Ends ends);

/// The winner. Whatever it must assume goes into a note.
TableReading choose_reading(const Document& document, const TableSample& table);

}  // namespace ptolemaic
