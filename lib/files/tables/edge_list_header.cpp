#include "files/tables/edge_list_header.hpp"

#include <algorithm>
#include <numeric>

#include "files/tables/column_evidence.hpp"
#include "files/tables/column_names.hpp"
#include "files/tables/other_tables.hpp"

namespace ptolemaic {
namespace {

using Choice = ReadOptions::Choice;
using Kind = ColumnProfile::Kind;

constexpr std::size_t most_rows_above = 12;

class HeaderFinder {
 public:
  HeaderFinder(const Document& document, Dialect dialect)
      : document_(document),
        options_(document.options),
        dialect_(dialect),
        rows_(sample_of(document, dialect)) {
    if (options_.header == Choice::no || !is_one_name_short()) return;
    rows_[0].cells.insert(rows_[0].cells.begin(), "");
    if (options_.columns.empty())
      document_.note(rows_[0].line,
                     "the header is one cell short, so column 1 is taken for the rows' names; --columns 1,2 "
                     "says otherwise");
  }

  EdgeColumns find_with_spelling() {
    EdgeColumns columns = find();
    const auto data = std::span(rows_).subspan(std::min(columns.rows_above, rows_.size()));
    const ColumnProfile source(data, columns.ends[0]);
    const ColumnProfile target(data, columns.ends[1]);
    if (options_.columns.empty()) refuse_measurements(document_, source, target);
    columns.is_numbered = source.kind == Kind::whole && target.kind == Kind::whole && source.filled > 0;
    columns.has_floats = columns.is_numbered && spells_numbers_as_floats(source, target);
    return columns;
  }

 private:
  struct Header {
    std::size_t row;
    Ends ends;
  };

  EdgeColumns find() {
    if (rows_.empty()) return {};
    if (options_.columns.empty() && !named_ends(rows_[0])) {
      refuse_spoiled_matrix(document_, rows_);
      refuse_number_grid(document_, rows_);
    }
    const bool numbered =
        !options_.columns.empty() &&
        std::ranges::all_of(options_.columns, [](const auto& name) { return parse_count(name).has_value(); });
    if (!options_.columns.empty() && !numbered) return under_header(columns_by_name());
    EdgeColumns columns = detect();
    for (std::size_t end = 0; numbered && end < 2; ++end) {
      columns.ends[end] = parse_count(options_.columns[end]).value_or(0) - 1;
      if (std::ranges::none_of(rows_,
                               [&](const SampleRow& row) { return columns.ends[end] < row.cells.size(); })) {
        document_.refuse(0, "has no column {}; --columns counts from 1", options_.columns[end]);
      }
    }
    return columns;
  }

  [[nodiscard]] std::size_t candidates() const { return std::min(most_rows_above, rows_.size()); }
  [[nodiscard]] std::span<const SampleRow> below(std::size_t row) const {
    return std::span(rows_).subspan(row + 1);
  }

  EdgeColumns detect() {
    if (options_.header == Choice::no) return {0, weighed(0, columns_from(first_filled_columns(0)[0]))};
    for (std::size_t row = 0; row < candidates(); ++row) {
      if (const auto ends = named_ends(rows_[row]);
          ends && (options_.header == Choice::yes || !recurs(row, *ends)) && only_titles_above(row, *ends))
        return under_header({row, *ends});
    }
    if (const auto ends = ends_in_comment()) return {0, *ends};

    const std::size_t first = count_titles();
    if (first == rows_.size()) return {};
    const Ends ends = first_filled_columns(first);
    if (options_.columns.empty() && column_key(rows_[first].cell(ends[1])) == "weight" &&
        !recurs(first, ends)) {
      return under_header({first, unnamed_ends(first)});
    }
    const auto paired = paired_ends(rows_[first]);
    if (paired && (options_.header == Choice::yes || is_unlike_labels(first, *paired))) {
      document_.note(rows_[first].line, "taken for a header; if it is an edge, pass --header no");
      return under_header({first, *paired});
    }
    if (options_.header == Choice::yes || is_text_above_numbers(first, ends) || is_pandas_header(first, ends))
      return under_header({first, unnamed_ends(first)});
    if (first > 0) document_.note(rows_[0].line, "taken for a title; if it is data, pass --header no");
    if (options_.columns.empty() && lists_neighbours(std::span(rows_).subspan(first))) {
      document_.refuse(0,
                       "each row seems to list a vertex and all its neighbours; pass --format adjlist, or "
                       "--columns 1,2 if the rows are edges");
    }
    const Ends chosen = weighed(first, columns_from(ends[0]));
    const bool may_be_pandas = dialect_.delimiter == ',' && counts_from_zero(rows_[first].cells) &&
                               !ColumnProfile(below(first), 0).values.contains("0") &&
                               !ColumnProfile(below(first), 1).values.contains("0");
    if (rows_.size() > first + 2 &&
        (may_be_pandas || (rows_.size() < sample_rows && !is_numeric(rows_[first].cell(chosen[0])) &&
                           !recurs(first, chosen)))) {
      document_.note(rows_[first].line, "taken for an edge; if it is a header, pass --header yes");
    }
    return {first, chosen};
  }

  [[nodiscard]] std::vector<std::size_t> columns_from(std::size_t first) const {
    std::vector<std::size_t> columns(
        std::max<std::size_t>(2, rows_.back().cells.size() + rows_[rows_.size() / 2].cells.size()));
    std::iota(columns.begin(), columns.end(), first);
    return columns;
  }

  /// The first two of `columns`, unless the rows from `first_row` on speak for others.
  [[nodiscard]] Ends weighed(std::size_t first_row, const std::vector<std::size_t>& columns) const {
    // KONECT and Matrix Market, whose comments begin so, always have the ends first.
    const bool is_open = options_.columns.empty() && !document_.text.starts_with('%');
    const auto rival = is_open ? find_rival_ends(std::span(rows_).subspan(first_row), columns) : std::nullopt;
    if (!rival) return {columns[0], columns[1]};
    const std::string first_two = fmt::format("--columns {},{}", columns[0] + 1, columns[1] + 1);
    const auto [source, target] = rival->ends;
    if (!rival->is_clear)
      document_.refuse(0, "{}, so the ends are in doubt; pass --columns {},{} or {}", rival->reason,
                       source + 1, target + 1, first_two);
    document_.note(0, "{}, so the ends are taken from columns {} and {}; {} says otherwise", rival->reason,
                   source + 1, target + 1, first_two);
    return rival->ends;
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

  static bool counts_from_zero(std::span<const std::string> cells) {
    return cells.size() > 1 && std::ranges::all_of(cells, [&](const std::string& cell) {
             return cell == std::to_string(&cell - cells.data());
           });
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

  [[nodiscard]] EdgeColumns under_header(const Header& header) const {
    if (header.row > 0)
      document_.note(rows_[0].line, "skipped {} above the header", counted(header.row, "row"));
    return {header.row + 1, header.ends, rows_[header.row].cells.size()};
  }

  [[nodiscard]] Header columns_by_name() const {
    for (std::size_t row = 0; row < candidates(); ++row) {
      const auto& cells = rows_[row].cells;
      const auto position = [&](const std::string& name) {
        return static_cast<std::size_t>(
            std::ranges::find_if(cells, [&](const auto& cell) { return equal_ignoring_case(cell, name); }) -
            cells.begin());
      };
      const Ends ends{position(options_.columns[0]), position(options_.columns[1])};
      if (std::max(ends[0], ends[1]) < cells.size()) return {row, ends};
    }
    document_.refuse(0, "no header has the columns {} and {}", excerpt(options_.columns[0]),
                     excerpt(options_.columns[1]));
  }

  /// Whether the row's ends are labels further down too.
  [[nodiscard]] bool recurs(std::size_t row, Ends ends) const {
    const std::array names{rows_[row].cell(ends[0]), rows_[row].cell(ends[1])};
    return std::ranges::any_of(below(row), [&](const SampleRow& other) {
      return other.cells != rows_[row].cells && std::ranges::any_of(ends, [&](std::size_t end) {
               return is_one_of(other.cell(end), {names[0], names[1]});
             });
    });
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

  /// A spreadsheet's table may start further right.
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
    const bool heads_count =
        below(row).size() > 2 && ColumnProfile(below(row), ends[0]).steps_up + 1 == below(row).size();
    return heads_numbers(ends[0]) && (heads_numbers(ends[1]) || (heads_count && !recurs(row, ends)));
  }

  /// The first two columns whose names do not say that they are something else.
  [[nodiscard]] Ends unnamed_ends(std::size_t row) const {
    const auto& names = rows_[row].cells;
    if (!options_.columns.empty()) return {0, 1};
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < names.size(); ++column) {
      if (!is_one_of(column_key(names[column]),
                     {"", "id", "edge", "edgeid", "index", "weight", "type", "time", "date", "year"}))
        columns.push_back(column);
    }
    if (columns.size() < 2 && names.size() == 2 && !names[0].empty() && column_key(names[1]) != "weight")
      columns = {0, 1};
    if (columns.size() < 2)
      document_.refuse(rows_[row].line,
                       "the header names no source and target; name the two columns with --columns");
    const Ends ends = weighed(row + 1, columns);
    refuse_vertex_table(document_, rows_[row], below(row), ends);
    document_.note(rows_[row].line,
                   "taken for a header, with the ends in {} and {}; --header no or --columns says otherwise",
                   excerpt(names[ends[0]]), excerpt(names[ends[1]]));
    return ends;
  }

  const Document& document_;
  const ReadOptions& options_;
  Dialect dialect_;
  std::vector<SampleRow> rows_;
};

}  // namespace

EdgeColumns find_edge_columns(const Document& document, Dialect dialect) {
  return HeaderFinder(document, dialect).find_with_spelling();
}

}  // namespace ptolemaic
