#include "files/tables/table.hpp"

#include <algorithm>

namespace ptolemaic {
namespace {

constexpr std::string_view no_break_space = "\xc2\xa0";

bool starts_hashtag(std::string_view text) {
  return text.size() > 1 && (text[0] == '#' || text[0] == '%') && !is_blank(text[1]) && text[1] != text[0];
}

/// How well the first rows split.
struct Fit {
  std::size_t rows = 0;
  std::size_t split_rows = 0;
  std::size_t glued_rows = 0;      ///< Rows whose cells look like several numbers, or half of one.
  std::size_t rows_with_data = 0;  ///< Two labels, then NetworkX's edge data.
  bool hashtags = false;
};

/// "3 7", or "a b 0" before the "5" of 0,5, or the start of a row that was cut inside its quotes.
bool is_glued(const Table& table, char delimiter) {
  if (!table.is_quoted(0) && table.cell(0).find(" \"") != std::string_view::npos &&
      std::ranges::count(table.cell(0), '"') % 2 == 1)
    return true;
  const auto words = words_of(table.cell(0), 4);
  if (words.size() < 2 || table.cells().size() != 2) return false;
  if (delimiter == ',' && words.size() == 3 && is_numeric(words[2]) && parse_count(table.cell(1)))
    return true;
  return std::ranges::all_of(words, is_numeric) && is_numeric(table.cell(1));
}

Fit fit_of(const Document& document, Dialect dialect) {
  constexpr std::size_t sample = 500;
  Fit fit;
  Table table(document, dialect);
  try {
    for (; fit.rows < sample && table.next(); ++fit.rows) {
      fit.split_rows += table.cells().size() > 1 ? 1 : 0;
      fit.rows_with_data += table.had_edge_data() ? 1 : 0;
      fit.glued_rows += is_glued(table, dialect.delimiter) ? 1 : 0;
      fit.hashtags = fit.hashtags || starts_hashtag(table.cell(1));
    }
  } catch (const Refusal&) {
    ++fit.rows;  // Quotes that make no sense in this dialect.
  }
  return fit;
}

char named_delimiter(const Document& document) {
  const std::string& name = document.options.delimiter;
  if (name == "tab" || name == "\\t") return '\t';
  if (name == "space") return ' ';
  if (name.size() > 1 || name == "\n" || name == "\"")
    refuse("--delimiter must be one character, \"tab\" or \"space\"");
  if (!name.empty()) return name[0];
  if (document.options.format == "tsv") return '\t';
  return document.text.size() > 5 && document.text.starts_with("sep=") && document.text[5] == '\n'
             ? document.text[4]
             : '\0';
}

char likeliest_delimiter(const Document& document) {
  const Fit by_words = fit_of(document, {.delimiter = ' ', .hashtags = true});
  if (by_words.rows_with_data == by_words.rows) return ' ';
  char best = ' ';
  std::size_t best_rows = 0;
  for (const char delimiter : {'\t', ';', ',', '|'}) {
    const Fit fit = fit_of(document, {.delimiter = delimiter, .hashtags = true});
    // Spaces win when they split many rows that the delimiter does not; a title or two do not count.
    const std::size_t unsplit = fit.rows - fit.split_rows;
    const bool covers =
        fit.split_rows >= by_words.split_rows ||
        (delimiter != '\t' ? unsplit <= fit.split_rows : unsplit <= 3 && unsplit < fit.split_rows);
    if (!covers || fit.split_rows <= best_rows || fit.glued_rows == fit.split_rows) continue;
    best = delimiter;
    best_rows = fit.split_rows;
  }
  return best;
}

}  // namespace

Dialect detect_dialect(const Document& document) {
  const char named = named_delimiter(document);
  const char delimiter = named != '\0' ? named : likeliest_delimiter(document);
  return {delimiter, fit_of(document, {.delimiter = delimiter, .hashtags = true}).hashtags};
}

bool Table::is_comment(std::string_view line) const {
  if (line.starts_with("//") && (line.size() == 2 || is_blank(line[2]))) return true;
  if (line.starts_with("```")) return true;  // Pasted from Markdown.
  if ((line.starts_with("|-") || line.starts_with("|:-")) &&
      line.find_first_not_of("|:- ") == std::string_view::npos)
    return true;
  if (line_ == 1 && line.size() <= 5 && line.starts_with("sep=")) return true;
  return (line.starts_with('#') || line.starts_with('%')) && !(dialect_.hashtags && starts_hashtag(line));
}

bool Table::next() {
  while (!rest_.empty()) {
    const std::string_view line = rest_.substr(0, rest_.find('\n'));
    line_ = next_line_++;
    document_.check_line_length(line.size(), line_);
    const std::string_view content = trimmed(line);
    if (is_comment(content)) {
      if (doubtful_comment_ == 0 && !cells_.empty() && starts_hashtag(content)) doubtful_comment_ = line_;
    } else {
      split_row(content);
    }
    rest_.remove_prefix(std::min(rest_.size() - 1, rest_.find('\n')) + 1);
    if (!is_comment(content) && !cells_.empty()) return true;
  }
  return false;
}

/// Leaves `rest_` within the row's last line.
void Table::split_row(std::string_view line) {
  cells_.clear();
  if (!unescaped_.empty()) unescaped_.clear();
  had_edge_data_ = false;
  quoted_ = 0;
  marked_off_ = line.starts_with('"') || line.ends_with(dialect_.delimiter);
  width_ = 1;
  const bool by_words = dialect_.delimiter == ' ';
  while (true) {
    while (!rest_.empty() && is_padding(rest_.front())) rest_.remove_prefix(1);
    if (rest_.empty() || rest_.front() == '\n') break;
    if (by_words && !cells_.empty() && rest_.front() == '#' && (cells_.size() > 1 || ends_cell(1))) break;
    had_edge_data_ =
        cells_.size() > 1 && line.ends_with('}') && (rest_.starts_with("{}") || rest_.starts_with("{'"));
    if (had_edge_data_) break;
    if (rest_.front() == '"' && cells_.size() < 64) quoted_ |= std::uint64_t{1} << cells_.size();
    cells_.push_back(rest_.front() == '"' ? take_quoted() : take_plain());
    if (!rest_.starts_with(dialect_.delimiter)) continue;
    rest_.remove_prefix(1);
    ++width_;
  }
  width_ -= had_edge_data_ ? 1 : 0;
  while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
}

bool Table::ends_cell(std::size_t at) const {
  return at >= rest_.size() || rest_[at] == '\n' ||
         (dialect_.delimiter == ' ' ? is_blank(rest_[at]) : rest_[at] == dialect_.delimiter);
}

std::string_view Table::take_quoted() {
  std::string& cell = unescaped_.emplace_back();
  std::size_t at = 1;
  for (; at < rest_.size() && (rest_[at] != '"' || rest_.substr(at).starts_with("\"\"")); ++at) {
    next_line_ += rest_[at] == '\n' ? 1 : 0;
    cell += rest_[at];
    at += rest_[at] == '"' ? 1 : 0;
  }
  if (at++ >= rest_.size()) document_.refuse(line_, "a quote is never closed");
  while (!ends_cell(at) && is_padding(rest_[at])) ++at;
  if (!ends_cell(at))
    document_.refuse(line_, "text follows the closing quote of {}; a quote inside quotes is written twice",
                     excerpt(cell));
  rest_.remove_prefix(at);
  return cell;
}

std::string_view Table::take_plain() {
  std::size_t end = 0;
  // NetworkX writes a tuple as "(0, 1)", and edge data as "{'a': 1, 'b': 2}", whatever the delimiter.
  if (rest_.front() == '(' || rest_.starts_with("{'")) {
    constexpr std::size_t longest_group = 400;
    const std::size_t close =
        rest_.substr(0, longest_group).find_first_of(rest_.front() == '(' ? ")\n" : "}\n");
    if (close != std::string_view::npos && rest_[close] != '\n' && ends_cell(close + 1) &&
        rest_.substr(0, close).find(", ") != std::string_view::npos)
      end = close;
  }
  while (!ends_cell(end)) ++end;
  std::string_view cell = trimmed(rest_.substr(0, end));
  rest_.remove_prefix(end);
  while (cell.starts_with(no_break_space)) cell = trimmed(cell.substr(no_break_space.size()));
  while (cell.ends_with(no_break_space)) cell = trimmed(cell.substr(0, cell.size() - no_break_space.size()));
  return cell;
}

std::string column_key(std::string_view name) {
  std::string key = lowercase(name);
  std::erase_if(key, [](char c) { return !is_digit(c) && (c < 'a' || c > 'z'); });
  return key;
}

bool is_numeric(std::string_view cell) {
  const auto is_part = [](char c) {
    return is_digit(c) || c == '.' || c == ',' || c == '-' || c == '+' || c == 'e' || c == 'E';
  };
  return std::ranges::all_of(cell, is_part) && std::ranges::any_of(cell, is_digit) && cell[0] != 'e' &&
         cell[0] != 'E';
}

}  // namespace ptolemaic
