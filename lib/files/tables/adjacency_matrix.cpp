// A square table of numbers, with labels on its rows, its columns, both or neither. An entry other than 0 is
// an edge.
#include <algorithm>
#include <set>
#include <unordered_set>

#include "files/formats/readers.hpp"
#include "files/tables/sample.hpp"

namespace ptolemaic {
namespace {

/// Whether an entry is an edge; nothing if it is no entry.
std::optional<bool> entry_of(std::string_view cell) {
  if (cell == "0" || cell.empty() || is_missing_mark(cell) || equal_ignoring_case(cell, "false"))
    return false;
  if (equal_ignoring_case(cell, "true")) return true;
  if (!is_numeric(cell)) return std::nullopt;
  return cell.substr(0, cell.find_first_of("eE")).find_first_of("123456789") != std::string_view::npos;
}

bool are_entries(std::span<const std::string> cells) {
  return std::ranges::all_of(cells, [](const std::string& cell) { return entry_of(cell).has_value(); });
}

/// Where the entries of a square matrix lie.
struct Layout {
  std::size_t rows_above = 0;    ///< Of size or labels.
  std::size_t first_column = 0;  ///< 1 if the rows have labels.
  std::size_t size = 0;
  std::vector<std::string> labels;  ///< Of the columns, if they have any.
  bool are_rows_numbered = false;   ///< And the labels are theirs too.
};

class LayoutFinder {
 public:
  LayoutFinder(const Document& document, Dialect dialect) : rows_(sample_of(document, dialect)) {
    for (const SampleRow& row : rows_) width_ = std::max(width_, row.cells.size());
    if (width_ < 2 || rows_.size() > width_ + 1) return;
    for (Table table(document, dialect); count_ <= width_ + 1 && table.next();) ++count_;
  }

  /// By the shape alone.
  [[nodiscard]] std::optional<Layout> find() const {
    if (count_ < 2) return std::nullopt;
    const std::vector<std::string>& top = rows_[0].cells;
    const auto body_holds_entries = [&](std::size_t first_row, std::size_t first_column) {
      return std::all_of(
          rows_.begin() + static_cast<std::ptrdiff_t>(first_row), rows_.end(),
          [&](const SampleRow& row) { return are_entries(std::span(row.cells).subspan(first_column)); });
    };

    if (count_ == width_ && top.size() + 1 >= width_ && body_holds_entries(1, 1)) {
      const std::vector<std::string> labels(top.end() - static_cast<std::ptrdiff_t>(width_ - 1), top.end());
      const std::unordered_set<std::string_view> known(labels.begin(), labels.end());
      const bool has_corner = top.size() < width_ || !is_numeric(top[0]);
      // R makes its own names for columns whose labels are numbers, and V1, V2, ... for those with none.
      const auto is_named = [&](const SampleRow& row) {
        return known.contains(row.cells[0]) || known.contains("X" + row.cells[0]) ||
               known.contains("V" + row.cells[0]);
      };
      if (has_corner && known.size() == labels.size() &&
          std::all_of(rows_.begin() + 1, rows_.end(), is_named))
        return Layout{1, 1, width_ - 1, labels};
      const bool are_rows_numbered = is_one_of(rows_[1].cells[0], {"0", "1"}) &&
                                     ColumnProfile(std::span(rows_).subspan(1), 0).counts_rows();
      if ((top.size() < width_ || top[0].empty()) && known.size() == labels.size() && are_rows_numbered)
        return Layout{1, 1, width_ - 1, labels, true};
    }
    if (count_ == width_ && body_holds_entries(0, 0)) return Layout{0, 0, width_};
    if (count_ + 1 == width_ && ColumnProfile(rows_, 0).is_distinct() && body_holds_entries(0, 1))
      return Layout{0, 1, count_};
    if (count_ != width_ + 1 || !body_holds_entries(1, 0)) return std::nullopt;
    if (top.size() == 1 && parse_count(top[0]) == width_) return Layout{1, 0, width_};
    const bool has_labels = std::unordered_set<std::string_view>(top.begin(), top.end()).size() == width_;
    return has_labels ? std::optional(Layout{1, 0, width_, top}) : std::nullopt;
  }

  /// A few edges with weights make a square too, but not one whose entries are like these.
  [[nodiscard]] bool is_convincing(const Layout& layout) const {
    if (layout.first_column == 1 && !layout.labels.empty() && !layout.are_rows_numbered)
      return std::ranges::count_if(rows_, [](const SampleRow& row) { return row.cells.size() > 1; }) > 1;
    const auto body = std::span(rows_).subspan(layout.rows_above);
    const auto entry = [&](std::size_t row, std::size_t column) {
      return body[row].cell(layout.first_column + column);
    };
    bool is_binary = true;
    bool is_symmetric = true;
    bool is_hollow = true;
    for (std::size_t row = 0; row < body.size(); ++row) {
      if (body[row].cells.size() != width_) return false;
      is_hollow = is_hollow && entry_of(entry(row, row)) == false;
      for (std::size_t column = 0; column < body.size(); ++column) {
        is_binary = is_binary && (entry_of(entry(row, column)) == false ||
                                  parse_number(entry(row, column)).value_or(1) == 1);
        is_symmetric = is_symmetric && entry(row, column) == entry(column, row);
      }
    }
    if (layout.size < 3) return false;
    return layout.size == 3 ? is_hollow && (is_symmetric || is_binary)
                            : is_hollow || is_symmetric || is_binary;
  }

 private:
  std::vector<SampleRow> rows_;
  std::size_t width_ = 0;
  std::size_t count_ = 0;  ///< Of the rows, if that could make a square.
};

/// The vertices of the rows. The columns are the same ones, unless their labels give another order.
Vertices add_vertices(const Layout& layout, Table table, GraphBuilder& builder) {
  if (layout.first_column == 1 && !layout.are_rows_numbered) {
    while (table.next()) builder.declare(table.cell(0), [&] { return table.line(); });
  } else if (layout.labels.empty()) {
    builder.add_numbered(layout.size, 0);
  } else {
    for (const std::string& label : layout.labels) builder.vertex(label, 0);
  }
  Vertices columns;
  for (const std::string& label : layout.labels) columns.push_back(builder.find(label));
  return columns.empty() || std::ranges::count(columns, none) > 0 ? first_vertices(layout.size) : columns;
}

}  // namespace

bool looks_like_adjacency_matrix(const Document& document) try {
  const LayoutFinder finder(document, detect_dialect(document));
  const std::optional<Layout> layout = finder.find();
  return layout && finder.is_convincing(*layout);
} catch (const Refusal&) {
  return false;
}

void read_adjacency_matrix(const Document& document, GraphBuilder& builder) {
  const Dialect dialect = detect_dialect(document);
  const std::optional<Layout> layout = LayoutFinder(document, dialect).find();
  if (!layout)
    document.refuse(
        0, "is no square matrix of numbers, with the same labels on its rows and columns if it has any");
  builder.check_size(layout->size, 0, 0);
  if (document.options.format.empty())
    document.note(
        0, "taken for an adjacency matrix; if its rows are edges, pass --format edgelist --columns 1,2");

  Table table(document, dialect);
  for (std::size_t row = 0; row < layout->rows_above; ++row) table.next();
  const Vertices columns = add_vertices(*layout, table, builder);
  std::set<Edge> unanswered;  // An entry and its mirror image are one edge.
  for (Vertex u = 0; table.next(); ++u) {
    if (table.cells().size() > layout->first_column + layout->size)
      document.refuse(table.line(), "the row has more than {} entries", layout->size);
    for (std::size_t column = layout->first_column; column < table.cells().size(); ++column) {
      const std::optional<bool> entry = entry_of(table.cell(column));
      if (!entry) document.refuse(table.line(), "entry {} is not a number", excerpt(table.cell(column)));
      const Vertex v = columns[column - layout->first_column];
      if (!*entry || (!document.options.digraph && unanswered.erase({v, u}) > 0)) continue;
      if (u != v) unanswered.emplace(u, v);
      builder.add_edge(u, v, table.line());
    }
  }
  if (!unanswered.empty()) builder.mark_directed();
}

}  // namespace ptolemaic
