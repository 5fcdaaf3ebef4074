// Tells a table from a file of sections or of ragged records, which no choice of columns makes an edge list.
#pragma once

#include "files/tables/table_head.hpp"

namespace ptolemaic {

class RowCheck {
 public:
  RowCheck(const TableSample& table, Ends ends);

  /// Why this row, the next of the body, does not belong with those before it. Empty if it does.
  std::string fault_of(const Table& row);

 private:
  [[nodiscard]] bool is_heading(const Table& row) const;

  Ends ends_;
  std::size_t names_;  ///< In the header.
  bool by_words_;
  bool is_numbered_ = false;  ///< Nearly all ends are numbers.
  bool may_be_ragged_ =
      false;  ///< Each row begins with two labels of one graph, and a delimiter shows where they end.
  std::size_t width_ = 0;         ///< Of the first row with two cells or more.
  bool has_word_beyond_ = false;  ///< In that row.
  std::size_t last_line_ = 0;
};

}  // namespace ptolemaic
