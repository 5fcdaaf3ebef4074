// Where the data of a table begins: below any title and header.
#pragma once

#include "files/tables/sample.hpp"

namespace ptolemaic {

struct TableSample {
  Dialect dialect;
  std::vector<SampleRow> all_rows;
  std::vector<SampleRow> rows = {};     ///< Those below the title and the header.
  SampleRow header = {};                ///< Without cells if there is none.
  std::optional<Ends> named_ends = {};  ///< By the header, or by the last comment above the rows.
  bool are_names_sure = true;           ///< Not so for "v1" and "v2", which could be labels.
  std::size_t first_column = 0;         ///< A spreadsheet's table may start further right.

  [[nodiscard]] bool has_header() const { return !header.cells.empty(); }
  [[nodiscard]] std::size_t rows_above() const { return all_rows.size() - rows.size(); }
};

/// Finds the title and the header. Whatever it must assume goes into a note.
TableSample sample_table(const Document& document);

/// Notes a first row that was taken for an edge between these columns, and could be a header.
void note_possible_header(const Document& document, const TableSample& table, Ends ends);

}  // namespace ptolemaic
