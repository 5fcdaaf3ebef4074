// What a table is, where nothing in the file says so. It is read only if one reading stands out. Otherwise
// the file is refused, and the message names the likely readings with their flags.
#pragma once

#include "files/tables/table_head.hpp"

namespace ptolemaic {

/// The name of the format that explains the table: "edgelist" if no other does.
std::string_view table_format(const Document& document, const TableSample& table);

/// The ends of an edge list, or a refusal.
Ends find_ends(const Document& document, const TableSample& table);

// The parts of that.

struct EndsChoice {
  std::vector<Ends> likely = {};  ///< Empty if the header leaves no two columns.
  bool is_clear = false;          ///< There is then just one.
  bool is_paired = false;         ///< The best has names that form a pair.
};
EndsChoice choose_ends(const Document& document, const TableSample& table);

struct TableReading {
  std::string what;        ///< Such as "a table of vertices".
  std::string advice;      ///< What to do if that is right.
  bool is_ragged = false;  ///< Its rows may differ in width.
};
/// What else the rows may be, which would pass for edges between these columns.
std::vector<TableReading> other_readings(const Document& document, const TableSample& table, Ends ends,
                                         bool is_paired);

}  // namespace ptolemaic
