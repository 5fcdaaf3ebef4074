#include "files/tables/table_head.hpp"

#include <algorithm>

#include "files/tables/column_names.hpp"
#include "files/tables/readings.hpp"

namespace ptolemaic {
namespace {

using Choice = ReadOptions::Choice;

constexpr std::size_t most_rows_above = 12;

bool counts_from_zero(std::span<const std::string> cells) {
  return cells.size() > 1 && std::ranges::all_of(cells, [&](const std::string& cell) {
           return cell == std::to_string(&cell - cells.data());
         });
}

/// Whether the first row's ends are labels further down too.
bool ends_recur(std::span<const SampleRow> rows, Ends ends) {
  return std::ranges::any_of(rows.subspan(1), [&](const SampleRow& other) {
    return other.cells != rows[0].cells && std::ranges::any_of(ends, [&](std::size_t end) {
             return is_one_of(other.cell(end), {rows[0].cell(ends[0]), rows[0].cell(ends[1])});
           });
  });
}

/// Whether the first column holds the names of the rows, as R writes them.
bool has_row_names(std::span<const SampleRow> rows) {
  using Kind = ColumnProfile::Kind;
  const ColumnProfile first(rows, 0);
  if (!first.is_distinct()) return false;
  const ColumnProfile second(rows, 1);
  const bool is_quoted = std::ranges::all_of(rows, [](const SampleRow& row) { return row.quoted[0]; });
  if (is_quoted && (!rows[0].quoted[1] || first.shared_with(second) == 0)) return true;
  if (first.kind == Kind::whole && second.kind == Kind::text && ColumnProfile(rows, 2).kind == Kind::text)
    return true;

  const std::vector<TableReading> readings = edge_readings(rows, std::array<std::size_t, 3>{0, 1, 2});
  const auto without = std::ranges::find(readings, Ends{0, 1}, &TableReading::ends);
  const auto with = std::ranges::find(readings, Ends{1, 2}, &TableReading::ends);
  // If they count from 0 or 1, it is enough that the other reading has no clear lead.
  const int lead_needed =
      is_one_of(rows[0].cells[0], {"0", "1"}) ? 1 - points::clear_lead : points::clear_lead;
  return with != readings.end() && with->points - without->points >= lead_needed;
}

class HeaderFinder {
 public:
  explicit HeaderFinder(const Document& document)
      : document_(document),
        options_(document.options),
        dialect_(detect_dialect(document)),
        rows_(sample_of(document, dialect_)) {
    if (options_.header == Choice::no || !is_one_name_short()) return;
    rows_[0].cells.insert(rows_[0].cells.begin(), "");
    if (options_.columns.empty())
      document_.note(rows_[0].line,
                     "the header is one cell short, so column 1 is taken for the rows' names; --columns 1,2 "
                     "says otherwise");
  }

  [[nodiscard]] TableSample find() const {
    if (rows_.empty()) return {.dialect = dialect_, .all_rows = {}};
    if (std::ranges::any_of(options_.columns, [](const std::string& name) { return !parse_count(name); }))
      return columns_by_name();
    if (options_.header == Choice::no) return from_row(0);
    for (std::size_t row = 0; row < candidates(); ++row) {
      if (const auto ends = named_ends(rows_[row]);
          ends && (options_.header == Choice::yes || !recurs(row, *ends)) && only_titles_above(row, *ends))
        return under_header(row, ends);
    }
    if (const auto ends = ends_in_comment()) {
      TableSample table = from_row(0);
      table.named_ends = ends;
      return table;
    }

    const std::size_t first = count_titles();
    const auto paired = paired_ends(rows_[first]);
    if (paired && (options_.header == Choice::yes || is_unlike_labels(first, *paired))) {
      document_.note(rows_[first].line, "taken for a header; if it is an edge, pass --header no");
      TableSample table = under_header(first, paired);
      table.are_names_sure = false;
      return table;
    }
    if (options_.header == Choice::yes || is_header(first)) return under_header(first, std::nullopt);
    if (first > 0) document_.note(rows_[0].line, "taken for a title; if it is data, pass --header no");
    return from_row(first);
  }

 private:
  [[nodiscard]] std::size_t candidates() const { return std::min(most_rows_above, rows_.size()); }
  [[nodiscard]] std::span<const SampleRow> below(std::size_t row) const {
    return std::span(rows_).subspan(row + 1);
  }
  [[nodiscard]] bool recurs(std::size_t row, Ends ends) const {
    return ends_recur(std::span(rows_).subspan(row), ends);
  }

  [[nodiscard]] TableSample from_row(std::size_t first) const {
    return {.dialect = dialect_,
            .all_rows = rows_,
            .rows = {rows_.begin() + static_cast<std::ptrdiff_t>(first), rows_.end()},
            .first_column = first < rows_.size() ? first_filled_columns(first)[0] : 0};
  }

  [[nodiscard]] TableSample under_header(std::size_t row, std::optional<Ends> ends) const {
    if (row > 0) document_.note(rows_[0].line, "skipped {} above the header", counted(row, "row"));
    TableSample table = from_row(row + 1);
    table.header = rows_[row];
    table.named_ends = ends;
    table.first_column = 0;
    return table;
  }

  /// For a row whose names do not give the ends away.
  [[nodiscard]] bool is_header(std::size_t row) const {
    const Ends ends = first_filled_columns(row);
    const std::optional<Ends> qualified = qualified_ends(rows_[row]);
    const bool has_known_name = column_key(rows_[row].cell(ends[1])) == "weight" ||
                                (below(row).size() > 2 && names_a_vertex(rows_[row].cell(ends[0])) &&
                                 ends[1] < rows_[row].cells.size());
    return (options_.columns.empty() && has_known_name && !recurs(row, ends)) ||
           (qualified && !recurs(row, *qualified) && is_unlike_labels(row, *qualified)) ||
           is_text_above_numbers(row, ends) || is_pandas_header(row, ends);
  }

  /// R writes no name above the names of its rows.
  [[nodiscard]] bool is_one_name_short() const {
    if (rows_.size() < 2 || rows_[0].cells.size() < 2) return false;
    const std::vector<std::string>& names = rows_[0].cells;
    const auto is_wider = [&](const SampleRow& row) { return row.cells.size() == names.size() + 1; };
    const bool are_names = std::ranges::none_of(names, is_numeric)
                               ? !recurs(0, {0, 1}) && !recurs(0, {1, 2})
                               : counts_from_zero(names) && rows_[1].cells[0] == "0" &&
                                     ColumnProfile(below(0), 0).steps_up + 2 == rows_.size();
    return are_names && std::ranges::all_of(below(0), is_wider) && has_row_names(below(0));
  }

  /// pandas leaves the name of its index empty, and numbers columns that have no names.
  [[nodiscard]] bool is_pandas_header(std::size_t row, Ends ends) const {
    const ColumnProfile first(below(row), ends[0]);
    if (below(row).empty() || first.filled < below(row).size()) return false;
    if (rows_[row].cell(ends[0]).empty())
      return first.is_distinct() &&
             (rows_[row].cells.size() > ends[1] + 1 || first.steps_up + 1 == first.filled);
    const auto is_text = [](const ColumnProfile& column) {
      return std::ranges::none_of(column.values, is_numeric);
    };
    return counts_from_zero(rows_[row].cells) &&
           (is_text(first) || (below(row).size() > 1 && is_text(ColumnProfile(below(row), ends[1]))));
  }

  /// A header may be the last comment above the rows, as BioGRID's is. It matters only where there are more
  /// columns than two.
  [[nodiscard]] std::optional<Ends> ends_in_comment() const {
    std::string_view comment;
    for (Lines lines(document_); lines.next() && lines.number() < rows_[0].line;) comment = lines.text();
    if (rows_[0].cells.size() < 3 || !comment.starts_with('#')) return std::nullopt;
    const std::vector<SampleRow> names =
        sample_of({document_.name, trimmed(comment.substr(1)), options_, document_.notes}, dialect_);
    if (names.empty() || names[0].cells.size() != rows_[0].cells.size()) return std::nullopt;
    const auto ends = named_ends(names[0]) ? named_ends(names[0]) : paired_ends(names[0]);
    // Between spaces, any sentence might fit.
    if (!ends || ColumnProfile(rows_, (*ends)[0]).kind != ColumnProfile(rows_, (*ends)[1]).kind)
      return std::nullopt;
    if (std::max((*ends)[0], (*ends)[1]) > 1 && options_.columns.empty()) {
      document_.note(rows_[0].line - 1,
                     "taken for a header, with the ends in {} and {}; --columns says otherwise",
                     excerpt(names[0].cells[(*ends)[0]]), excerpt(names[0].cells[(*ends)[1]]));
    }
    return ends;
  }

  [[nodiscard]] TableSample columns_by_name() const {
    for (std::size_t row = 0; row < candidates(); ++row) {
      const auto& cells = rows_[row].cells;
      const auto position = [&](const std::string& name) {
        return static_cast<std::size_t>(
            std::ranges::find_if(cells, [&](const auto& cell) { return equal_ignoring_case(cell, name); }) -
            cells.begin());
      };
      const Ends ends{position(options_.columns[0]), position(options_.columns[1])};
      if (std::max(ends[0], ends[1]) < cells.size()) return under_header(row, ends);
    }
    document_.refuse(0, "no header has the columns {} and {}", excerpt(options_.columns[0]),
                     excerpt(options_.columns[1]));
  }

  /// Otherwise "source" and "target" are just two more vertices.
  [[nodiscard]] bool only_titles_above(std::size_t row, Ends ends) const {
    for (std::size_t above = 0; above < row; ++above) {
      if (rows_[above].cells.size() == rows_[row].cells.size() && recurs(above, ends)) return false;
    }
    return true;
  }

  /// Leading rows of prose, or of one word above rows of numbers.
  [[nodiscard]] std::size_t count_titles() const {
    const auto filled = [](const SampleRow& row) {
      return std::ranges::count_if(row.cells, [](const auto& cell) { return !cell.empty(); });
    };
    const SampleRow& last = rows_.back();
    std::size_t count = 0;
    for (; count + 1 < candidates() && filled(last) > 1; ++count) {
      const SampleRow& row = rows_[count];
      const bool prose = dialect_.delimiter == ' '
                             ? row.cells.size() > last.cells.size() && !is_numeric(row.cell(0)) &&
                                   (!is_numeric(row.cell(2)) || is_numeric(last.cell(0)))
                             : filled(row) == 1 && row.cells.back().find(' ') != std::string::npos;
      const bool word = filled(row) == 1 && (row.cells.size() == 1 || last.cell(0).empty()) &&
                        !is_numeric(row.cells.back()) &&
                        (is_numeric(last.cell(0)) || paired_ends(rows_[count + 1]));
      if (!(prose || word) || recurs(count, {0, 1})) break;
    }
    return count;
  }

  [[nodiscard]] Ends first_filled_columns(std::size_t first_row) const {
    std::size_t first = SIZE_MAX;
    for (const SampleRow& row : std::span(rows_).subspan(first_row)) {
      first =
          std::min(first, static_cast<std::size_t>(std::ranges::find_if_not(row.cells, &std::string::empty) -
                                                   row.cells.begin()));
    }
    return {first, first + 1};
  }

  /// No label further down is built like the names.
  [[nodiscard]] bool is_unlike_labels(std::size_t row, Ends ends) const {
    const std::string name = column_key(rows_[row].cell(ends[0]));
    const auto alike = [&](std::string_view label) {
      const std::string key = column_key(label);
      return name.size() == 1 ? key.size() == 1 && !is_digit(key[0])
                              : key.starts_with(name.substr(0, name.size() - 1));
    };
    return !below(row).empty() && std::ranges::none_of(below(row), [&](const SampleRow& other) {
      return alike(other.cell(ends[0])) || alike(other.cell(ends[1]));
    });
  }

  [[nodiscard]] bool is_text_above_numbers(std::size_t row, Ends ends) const {
    const auto heads_numbers = [&](std::size_t column) {
      return !rows_[row].cell(column).empty() && !is_numeric(rows_[row].cell(column)) &&
             std::ranges::all_of(below(row),
                                 [&](const SampleRow& other) { return is_numeric(other.cell(column)); });
    };
    if (below(row).empty() || is_numeric(rows_[row].cell(ends[0])) || is_numeric(rows_[row].cell(ends[1])))
      return false;
    for (std::size_t column = ends[1] + 1; column < rows_[row].cells.size(); ++column) {
      if (heads_numbers(column)) return !recurs(row, ends);
    }
    const bool heads_count = below(row).size() > 2 && ColumnProfile(below(row), ends[0]).counts_rows();
    return heads_numbers(ends[0]) && (heads_numbers(ends[1]) || (heads_count && !recurs(row, ends)));
  }

  const Document& document_;
  const ReadOptions& options_;
  Dialect dialect_;
  std::vector<SampleRow> rows_;
};

}  // namespace

TableSample sample_table(const Document& document) { return HeaderFinder(document).find(); }

void note_possible_header(const Document& document, const TableSample& table, Ends ends) {
  if (table.has_header() || table.named_ends || table.rows.size() < 3 ||
      document.options.header == Choice::no)
    return;
  const auto below = std::span(table.rows).subspan(1);
  const bool may_be_pandas = table.dialect.delimiter == ',' && counts_from_zero(table.rows[0].cells) &&
                             !ColumnProfile(below, 0).values.contains("0") &&
                             !ColumnProfile(below, 1).values.contains("0");
  const bool may_be_names = table.all_rows.size() < sample_rows && !is_numeric(table.rows[0].cell(ends[0])) &&
                            !ends_recur(table.rows, ends);
  if (may_be_pandas || may_be_names)
    document.note(table.rows[0].line, "taken for an edge; if it is a header, pass --header yes");
}

}  // namespace ptolemaic
