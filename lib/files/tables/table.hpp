// Rows of cells, as edge lists and weights files have them: CSV, TSV, or words between spaces.
#pragma once

#include <deque>

#include "files/formats/document.hpp"

namespace ptolemaic {

struct Dialect {
  char delimiter = ' ';   ///< A space stands for any run of white space.
  bool hashtags = false;  ///< Labels begin with "#" or "%", so a comment needs a space after its mark.
};

/// The dialect in which the first rows make most sense, or the one that the options or a "sep=" line name.
Dialect detect_dialect(const Document& document);

/// The rows that are not empty or comments, in turn. Cells are trimmed and unquoted.
class Table {
 public:
  Table(const Document& document, Dialect dialect)
      : document_(document), dialect_(dialect), rest_(document.text) {}

  /// False at the end. A row has no empty cells at its end.
  bool next();

  [[nodiscard]] const std::vector<std::string_view>& cells() const { return cells_; }
  /// Empty past the end of the row.
  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells_.size() ? cells_[column] : "";
  }
  /// With any empty cells at its end.
  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] std::size_t line() const { return line_; }
  /// Whether the row ended in NetworkX's "{...}" of edge data.
  [[nodiscard]] bool had_edge_data() const { return had_edge_data_; }
  /// Whether the row has quotes or a delimiter, which show where a lone label ends.
  [[nodiscard]] bool is_marked_off() const { return marked_off_; }
  /// Whether the cell stood in quotes. It knows of the first 64.
  [[nodiscard]] bool is_quoted(std::size_t column) const {
    return column < 64 && (quoted_ >> column & 1U) != 0;
  }

  /// The line of a comment among the rows that looked like a row itself, or 0.
  [[nodiscard]] std::size_t doubtful_comment() const { return doubtful_comment_; }

 private:
  [[nodiscard]] bool is_comment(std::string_view line) const;
  [[nodiscard]] bool is_padding(char c) const {
    return c != '\n' && is_blank(c) && (c != dialect_.delimiter || c == ' ');
  }
  [[nodiscard]] bool ends_cell(std::size_t at) const;
  void split_row(std::string_view line);
  std::string_view take_quoted();
  std::string_view take_plain();

  const Document& document_;
  Dialect dialect_;
  std::string_view rest_;
  std::vector<std::string_view> cells_;
  std::deque<std::string> unescaped_;
  std::size_t width_ = 0;
  std::size_t line_ = 0;
  std::size_t next_line_ = 1;
  std::size_t doubtful_comment_ = 0;
  std::uint64_t quoted_ = 0;
  bool had_edge_data_ = false;
  bool marked_off_ = false;
};

/// A column's name in lower case, with only its letters and digits.
std::string column_key(std::string_view name);
/// A number, with a decimal point or comma.
bool is_numeric(std::string_view cell);

}  // namespace ptolemaic
