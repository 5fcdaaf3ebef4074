// Where the data of a table begins: below any title and header. Edge lists and pedigrees share this.
#pragma once

#include "files/tables/sample.hpp"

namespace ptolemaic {

struct TableSample {
  Dialect dialect;
  std::vector<SampleRow> all_rows;
  std::size_t rows_above = 0;  ///< Of title and header.
  /// The columns' names, if they have any. They may stand in the last comment above the rows.
  SampleRow header = {};

  [[nodiscard]] bool has_header() const { return !header.cells.empty(); }
  [[nodiscard]] std::span<const SampleRow> rows() const { return std::span(all_rows).subspan(rows_above); }
  /// All the rows of data, past the sample too.
  [[nodiscard]] Table body(const Document& document) const {
    Table table(document, dialect);
    for (std::size_t row = 0; row < rows_above; ++row) table.next();
    return table;
  }
};

/// Finds the title and the header. Whatever it must assume goes into a note.
TableSample sample_table(const Document& document);

/// The columns that --columns names in this header, if it has both.
std::optional<Ends> columns_by_name(const SampleRow& header, const ReadOptions& options);

}  // namespace ptolemaic
