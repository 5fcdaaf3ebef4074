#include "files/tables/row_check.hpp"

#include <algorithm>

#include "files/tables/column_names.hpp"

namespace ptolemaic {

RowCheck::RowCheck(const TableSample& table, Ends ends)
    : ends_(ends), names_(table.header.cells.size()), by_words_(table.dialect.delimiter == ' ') {
  const std::size_t numbered = std::ranges::count_if(
      table.rows(), [](const SampleRow& row) { return is_numeric(row.cell(0)) && is_numeric(row.cell(1)); });
  is_numbered_ = numbered >= 3 && 3 * numbered >= 2 * table.rows().size();
  may_be_ragged_ =
      !by_words_ && ends == Ends{0, 1} && ColumnProfile(table.rows(), 0).shared_with({table.rows(), 1}) > 0;
}

/// "[PIPES]", a word among rows of numbers, or a header below a gap.
bool RowCheck::is_heading(const Table& row) const {
  const std::string_view first = row.cell(0);
  if (row.cells().size() == 1 && !row.is_marked_off() && !is_numeric(first)) {
    const bool is_bracketed = first.starts_with('[') && first.ends_with(']') && !is_digit(first[1]);
    return is_bracketed || first.ends_with(':') ||
           (is_numbered_ && !is_missing_mark(first) && !is_numeric(words_of(first, 1)[0]));
  }
  if (last_line_ == 0 || (row.line() == last_line_ + 1 && !is_numbered_) ||
      std::ranges::any_of(row.cells(), is_numeric))
    return false;
  const SampleRow names{.cells = {row.cells().begin(), row.cells().end()}};
  return named_ends(names) || (is_numbered_ && paired_ends(names));
}

std::string RowCheck::fault_of(const Table& row) {
  const bool is_new_section = is_heading(row);
  last_line_ = row.line();
  if (is_new_section)
    return fmt::format(
        "{} heads a section, so the file is in no known format; save the edges alone, one to a row",
        excerpt(row.cell(0)));
  if (row.cells().size() < 2) return {};

  const std::size_t width = by_words_ ? row.cells().size() : row.width();
  const std::size_t needed = std::max(ends_[0], ends_[1]) + 1;
  const bool has_word_beyond = width > needed && !is_numeric(row.cell(needed));
  if (width_ == 0) std::tie(width_, has_word_beyond_) = std::pair(width, has_word_beyond);
  const auto [narrower, wider] = std::minmax(width, width_);
  std::size_t expected = width_;
  if (names_ > 0) {
    if (row.cells().size() <= names_ || is_numeric(row.cells().back())) return {};
    expected = names_;
  } else if (row.had_edge_data() && width > needed) {
    expected = needed;
  } else if (narrower == wider || may_be_ragged_ ||
             (by_words_ ? wider == needed + 1 && !has_word_beyond && !has_word_beyond_
                        : wider == narrower + 1 && narrower >= needed)) {
    return {};  // A weight may be missing.
  }
  return fmt::format(
      "the row has {} cells, not {}, so the file is in no known format; save one edge to a row, and quote "
      "labels that hold the delimiter",
      width, expected);
}

}  // namespace ptolemaic
