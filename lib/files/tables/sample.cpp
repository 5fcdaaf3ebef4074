#include "files/tables/sample.hpp"

#include <algorithm>
#include <cmath>

namespace ptolemaic {

ColumnProfile::Kind kind_of(std::string_view cell) {
  using enum ColumnProfile::Kind;
  const std::string_view size = cell.substr(cell.starts_with('-') ? 1 : 0);
  if (parse_count(size) || whole_number_in_float(size)) return whole;
  std::string shape(size);
  std::ranges::replace_if(shape, is_digit, '0');
  std::ranges::replace(shape, '/', '-');
  std::ranges::replace(shape, ',', '.');
  const auto holds = [&](std::string_view part) { return shape.find(part) != std::string::npos; };
  const bool is_date =
      shape.starts_with("0000-00-0") ||
      (shape.size() > 7 && shape[0] == '0' &&
       (holds("0-0-0000") || holds("0-00-0000") || holds("0.00.0000") || shape == "00:00:00"));
  return is_date || (is_numeric(cell) && parse_number(shape)) ? measure : text;
}

std::vector<SampleRow> sample_of(const Document& document, Dialect dialect) {
  constexpr std::size_t most_cells = 20 * sample_rows;
  std::vector<SampleRow> rows;
  std::size_t cells = 0;
  try {
    for (Table table(document, dialect);
         rows.size() < sample_rows && (cells < most_cells || rows.size() < 20) && table.next();
         cells += table.cells().size()) {
      rows.push_back({{table.cells().begin(), table.cells().end()},
                      table.line(),
                      {table.is_quoted(0), table.is_quoted(1)}});
    }
  } catch (const Refusal&) {
    return rows;
  }
  return rows;
}

ColumnProfile::ColumnProfile(std::span<const SampleRow> rows, std::size_t column) : column(column) {
  std::optional<std::uint64_t> above;
  bool falls = false;
  for (const SampleRow& row : rows) {
    const std::string_view cell = row.cell(column);
    if (cell.empty() || is_missing_mark(cell)) continue;
    ++filled;
    if (values.insert(cell).second && kind != Kind::text) kind = std::max(kind, kind_of(cell));
    const auto number = parse_count(cell);
    steps_up += number && above && *number == *above + 1 ? 1 : 0;
    falls = falls || !number || number < above;
    above = number;
  }
  is_clock = !falls && values.size() > 2 && 2 * steps_up < values.size();
}

std::size_t ColumnProfile::shared_with(const ColumnProfile& other) const {
  return static_cast<std::size_t>(
      std::ranges::count_if(values, [&](std::string_view value) { return other.values.contains(value); }));
}

std::optional<std::string> whole_number_in_float(std::string_view cell) {
  const bool is_float = cell.ends_with(".0") || cell.find("e+") != std::string_view::npos ||
                        cell.find("E+") != std::string_view::npos;
  const double value = is_float ? parse_number(cell).value_or(-1) : -1;
  if (!(value >= 0 && value < 0x1p53) || value != std::floor(value)) return std::nullopt;
  return std::to_string(static_cast<std::uint64_t>(value));
}

bool is_missing_mark(std::string_view cell) {
  return is_one_of(cell, {"NA", "NaN", "nan", "<NA>", "N/A", "#N/A", "NULL", "null", "None", "\\N"});
}

bool is_relation_word(std::string_view cell) {
  return is_one_of(cell, {"pp", "pd", "pr", "rc", "cr",  "gl",  "pm", "mp", "interacts", "interacts with",
                          "-",  "--", "->", "<-", "<->", "-->", "=>", "→",  "—",         "–"});
}

bool is_one_of(std::string_view key, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, key) != words.end();
}

}  // namespace ptolemaic
