#include "files/tables/table_head.hpp"

#include <algorithm>
#include <unordered_map>

#include "files/tables/column_names.hpp"

namespace ptolemaic {
namespace {

using Choice = ReadOptions::Choice;
using Kind = ColumnProfile::Kind;

constexpr std::size_t most_rows_above = 12;

bool counts_from_zero(std::span<const std::string> cells) {
  return cells.size() > 1 && std::ranges::all_of(cells, [&](const std::string& cell) {
           return cell == std::to_string(&cell - cells.data());
         });
}

/// Whether the first column holds the names of the rows, as R writes them.
bool has_row_names(std::span<const SampleRow> rows) {
  const ColumnProfile first(rows, 0);
  const ColumnProfile second(rows, 1);
  const ColumnProfile third(rows, 2);
  if (!first.is_distinct()) return false;
  const std::size_t as_end = first.shared_with(second);
  const std::size_t as_name = second.shared_with(third);
  const bool is_quoted = std::ranges::all_of(rows, [](const SampleRow& row) { return row.quoted[0]; });
  if (is_quoted && (!rows[0].quoted[1] || as_end == 0)) return true;
  if (first.kind != Kind::whole) return as_end == 0 && as_name > 0;
  const bool counts_from_start =
      is_one_of(rows[0].cells[0], {"0", "1"}) && first.steps_up + 1 == first.filled;
  return second.kind != Kind::whole ? third.kind != Kind::whole || counts_from_start
         : counts_from_start        ? as_end == 0 || as_name > 0 || rows[0].cells.size() > 3
                                    : as_name > 2 * as_end;
}

/// What labels such as "v1" and "v27" have in common. All single letters are alike too.
std::string_view label_stem(std::string_view label) {
  return label.size() == 1 && !is_digit(label[0]) ? "?"
                                                  : label.substr(0, label.find_last_not_of("0123456789") + 1);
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
      document_.note(rows_[0].line, "the header is one cell short, so column 1 is taken for the rows' names");
  }

  TableSample find() && {
    if (rows_.empty()) return from_row(0);
    const bool needs_names = !std::ranges::all_of(
        options_.columns, [](const auto& name) { return parse_count(name).has_value(); });
    if (options_.header == Choice::no && !needs_names) return from_row(0);
    for (std::size_t row = 0; row < candidates(); ++row) {
      if (needs_names ? columns_by_name(rows_[row], options_).has_value() : has_known_names(row))
        return under_header(row);
    }
    SampleRow comment = last_comment();
    if (needs_names && !columns_by_name(comment, options_))
      document_.refuse(0, "no header has the columns {} and {}", excerpt(options_.columns[0]),
                       excerpt(options_.columns[1]));
    if (needs_names || is_header_in_comment(comment)) return from_row(0, std::move(comment));

    const std::size_t first = count_titles();
    if (options_.header == Choice::yes) return under_header(first);
    if (is_header(first)) {
      document_.note(rows_[first].line, "taken for a header; if it is data, pass --header no");
      return under_header(first);
    }
    if (first > 0) document_.note(rows_[0].line, "taken for a title; if it is data, pass --header no");
    if (may_be_header(first))
      document_.note(rows_[first].line, "taken for data; if it is a header, pass --header yes");
    return from_row(first);
  }

 private:
  [[nodiscard]] std::size_t candidates() const { return std::min(most_rows_above, rows_.size()); }
  [[nodiscard]] std::span<const SampleRow> below(std::size_t row) const {
    return std::span(rows_).subspan(row + 1);
  }

  /// Whether the row's cells in these columns are labels further down too, or `alike` ones are.
  template <typename Alike = std::identity>
  [[nodiscard]] bool recurs(std::size_t row, Ends ends, Alike alike = {}) const {
    const auto is_among = [&](std::string_view cell) {
      return is_one_of(alike(cell), {alike(rows_[row].cell(ends[0])), alike(rows_[row].cell(ends[1]))});
    };
    return std::ranges::any_of(below(row), [&](const SampleRow& other) {
      return other.cells != rows_[row].cells &&
             (is_among(other.cell(ends[0])) || is_among(other.cell(ends[1])));
    });
  }

  TableSample from_row(std::size_t first, SampleRow header = {}) {
    return {
        .dialect = dialect_, .all_rows = std::move(rows_), .rows_above = first, .header = std::move(header)};
  }

  TableSample under_header(std::size_t row) {
    if (row > 0) document_.note(rows_[0].line, "skipped {} above the header", counted(row, "row"));
    return from_row(row + 1, rows_[row]);
  }

  /// "source" and "target" are just two more vertices if they recur, or if data stands above them.
  [[nodiscard]] bool has_known_names(std::size_t row) const {
    const auto pedigree = named_pedigree(rows_[row]);
    const auto ends = pedigree ? Ends{pedigree->father, pedigree->mother} : named_ends(rows_[row]);
    if (!ends || (options_.header != Choice::yes && recurs(row, *ends))) return false;
    for (std::size_t above = 0; above < row; ++above) {
      if (rows_[above].cells.size() == rows_[row].cells.size() && recurs(above, *ends)) return false;
    }
    return true;
  }

  /// Its cells, if it has as many as the rows have.
  [[nodiscard]] SampleRow last_comment() const {
    std::string_view comment;
    for (Lines lines(document_); lines.next() && lines.number() < rows_[0].line;) comment = lines.text();
    if (!comment.starts_with('#')) return {};
    std::vector<SampleRow> names =
        sample_of({document_.name, trimmed(comment.substr(1)), options_, document_.notes}, dialect_);
    if (names.empty() || names[0].cells.size() != rows_[0].cells.size()) return {};
    return {.cells = std::move(names[0].cells), .line = rows_[0].line - 1};
  }

  /// Any sentence might have the right number of words, so it needs names that are known.
  [[nodiscard]] bool is_header_in_comment(const SampleRow& comment) const {
    const auto ends = named_ends(comment) ? named_ends(comment) : paired_ends(comment);
    return named_pedigree(comment) ||
           (ends && comment.cells.size() > 2 &&
            ColumnProfile(rows_, (*ends)[0]).kind == ColumnProfile(rows_, (*ends)[1]).kind);
  }

  /// For a row whose names do not give the ends away.
  [[nodiscard]] bool is_header(std::size_t row) const {
    const SampleRow& names = rows_[row];
    const Ends ends = first_filled_columns(row);
    if (is_pandas_header(row, ends)) return true;
    if (below(row).empty() || is_numeric(names.cell(ends[0])) || is_numeric(names.cell(ends[1])))
      return false;
    // Names such as "chr1" and "chr2" may be values too. The rest of the row then decides.
    if (const auto paired = paired_ends(names);
        paired && (!recurs(row, *paired, label_stem) || stands_alone(row, paired)))
      return true;
    const bool has_known_name =
        column_key(names.cell(ends[1])) == "weight" ||
        (below(row).size() > 2 && names_a_vertex(names.cell(ends[0])) && ends[1] < names.cells.size());
    const std::size_t above_numbers = std::ranges::count_if(names.cells, [&](const std::string& name) {
      if (name.empty() || kind_of(name) != Kind::text || is_missing_mark(name)) return false;
      const ColumnProfile column(below(row), &name - names.cells.data());
      return column.filled > 0 && column.kind != Kind::text && !column.values.contains(name);
    });
    const bool needs_both = names.cells.size() <= ends[1] + 1 && below(row).size() < 3;
    if (above_numbers > 1) return true;
    return !recurs(row, ends) && ((has_known_name && options_.columns.empty()) ||
                                  (above_numbers == 1 && !needs_both) || stands_alone(row));
  }

  /// Whether no cell of the row is like any in the table, while nearly every other row shares a cell. As
  /// data, it would be the one edge that is all by itself.
  [[nodiscard]] bool stands_alone(std::size_t row, std::optional<Ends> but_for = {}) const {
    std::vector<std::string> names = rows_[row].cells;
    if (but_for) {
      for (const std::size_t column : {(*but_for)[1], (*but_for)[0]})
        names.erase(names.begin() + static_cast<std::ptrdiff_t>(column));
    }
    if (names.size() < 2 || below(row).size() < (names.size() > 2 ? 4 : 10)) return false;
    std::unordered_map<std::string_view, std::size_t> uses;
    for (const SampleRow& other : below(row)) {
      for (const std::string& cell : other.cells) ++uses[cell];
    }
    const std::size_t lone_rows = std::ranges::count_if(below(row), [&](const SampleRow& other) {
      return std::ranges::all_of(other.cells, [&](const std::string& cell) { return uses[cell] == 1; });
    });
    if (20 * lone_rows > below(row).size()) return false;
    std::unordered_set<std::string_view> stems;
    for (const std::string& name : names) stems.insert(label_stem(name));
    for (Table table(document_, dialect_); table.next();) {
      const auto is_alike = [&](std::string_view cell) {
        return !cell.empty() && stems.contains(label_stem(cell)) &&
               (names.size() == 2 || cell.size() > 1 || std::ranges::count(names, cell) > 0);
      };
      if (table.line() > rows_[row].line && std::ranges::any_of(table.cells(), is_alike)) return false;
    }
    return true;
  }

  [[nodiscard]] bool may_be_header(std::size_t row) const {
    const Ends ends = first_filled_columns(row);
    if (below(row).size() < 2) return false;
    if (dialect_.delimiter == ',' && counts_from_zero(rows_[row].cells))  // As pandas writes it.
      return !ColumnProfile(below(row), 0).values.contains("0") &&
             !ColumnProfile(below(row), 1).values.contains("0");
    return rows_.size() < sample_rows && !is_numeric(rows_[row].cell(ends[0])) && !recurs(row, ends) &&
           !recurs(row, {ends[0], rows_[row].cells.size() - 1});
  }

  /// R writes no name above the names of its rows.
  [[nodiscard]] bool is_one_name_short() const {
    if (rows_.size() < 2 || rows_[0].cells.size() < 2) return false;
    const std::vector<std::string>& names = rows_[0].cells;
    const auto is_wider = [&](const SampleRow& row) { return row.cells.size() == names.size() + 1; };
    if (!std::ranges::all_of(below(0), is_wider)) return false;
    const auto is_no_value = [&](const std::string& name) {
      return std::ranges::none_of(
          below(0), [&](const SampleRow& row) { return std::ranges::count(row.cells, name) > 0; });
    };
    const bool are_names = std::ranges::none_of(names, is_numeric)
                               ? std::ranges::count_if(names, is_no_value) >= 2
                               : counts_from_zero(names) && rows_[1].cells[0] == "0" &&
                                     ColumnProfile(below(0), 0).steps_up + 2 == rows_.size();
    return are_names && has_row_names(below(0));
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

  const Document& document_;
  const ReadOptions& options_;
  Dialect dialect_;
  std::vector<SampleRow> rows_;
};

}  // namespace

TableSample sample_table(const Document& document) { return HeaderFinder(document).find(); }

std::optional<Ends> columns_by_name(const SampleRow& header, const ReadOptions& options) {
  Ends ends{};
  for (std::size_t end = 0; end < 2; ++end) {
    const auto found = std::ranges::find_if(header.cells, [&](const std::string& name) {
      return equal_ignoring_case(name, options.columns[end]);
    });
    if (found == header.cells.end()) return std::nullopt;
    ends[end] = found - header.cells.begin();
  }
  return ends;
}

}  // namespace ptolemaic
