// Edge lists in any table dialect.
#include "files/formats/readers.hpp"
#include "files/tables/column_names.hpp"
#include "files/tables/edge_list_size.hpp"
#include "files/tables/row_check.hpp"

namespace ptolemaic {
namespace {

class EdgeListReader {
 public:
  EdgeListReader(const Document& document, GraphBuilder& builder)
      : document_(document),
        builder_(builder),
        columns_(find_edge_columns(document)),
        declaration_(find_declaration(document, columns_)),
        table_(columns_.table.body(document)),
        check_(columns_.table, columns_.ends) {}

  void read() {
    builder_.check_size(declaration_.first_number ? declaration_.vertices.value_or(0) : 0, 0, 0);
    if (declaration_.directed) builder_.mark_directed(*declaration_.directed);
    if (declaration_.bipartite)
      document_.note(0, R"(each side is numbered on its own, so the labels get "left:" and "right:")");
    for (std::size_t row = 0; row < declaration_.size_rows; ++row) table_.next();
    if (columns_.has_floats)
      document_.note(0, "whole numbers that are written as floats, such as 2.0, are read as 2");
    while (table_.next()) read_row();

    if (lone_rows_ > 0 && builder_.edges_given() == 0 && document_.options.format.empty()) {
      document_.refuse(first_lone_line_,
                       "no row has two labels, so this is no edge list; if they are all isolated vertices, "
                       "pass --format edgelist");
    }
    if (leaves_cells_out_) note_columns();
    if (const SampleRow& header = columns_.table.header;
        document_.options.digraph && is_guess_ && !header.cells.empty() && !named_ends(header))
      document_.note(header.line,
                     "the arcs lead from the first of the columns {}; --columns can turn them round",
                     name_columns(header, columns_.ends));
    if (lone_rows_ > 0)
      document_.note(first_lone_line_, "{} with one label, taken for a vertex and no edge",
                     counted(lone_rows_, "row"));
    if (table_.doubtful_comment() != 0)
      document_.note(table_.doubtful_comment(), "taken for a comment; quote a label that begins with # or %");
    add_declared_vertices();
  }

 private:
  /// Empty where the end is missing.
  std::string_view label_at(std::size_t end) {
    const std::size_t column = columns_.ends[end];
    const std::string_view cell = table_.cell(column);
    if (cell.empty() || (is_digit(cell[0]) && !columns_.has_floats)) return cell;
    if (const auto number = columns_.has_floats ? whole_number_in_float(cell) : std::nullopt)
      return respelled_[end] = *number;
    if (cell.size() > 4 || table_.is_quoted(column) || !is_missing_mark(cell)) return cell;

    // Among words without quotes, NA may well be a label.
    const bool is_gap = columns_.is_numbered || (cell == "NA" && table_.is_quoted(columns_.ends[1 - end]));
    if (!std::exchange(noted_gap_, true))
      document_.note(table_.line(), "{} is taken for {}", excerpt(cell),
                     is_gap ? "a missing end; quote it if it is a label"
                            : "a label; empty the cell if the end is missing");
    return is_gap ? "" : cell;
  }

  void read_row() {
    if (is_header_again()) return;  // From joining two files.
    if (const std::string fault = is_guess_ ? check_.fault_of(table_) : ""; !fault.empty())
      document_.refuse(table_.line(), "{}", fault);
    std::string_view source = label_at(0);
    std::string_view target = label_at(1);
    if (source.empty() || target.empty()) return read_lone_row(source.empty() ? target : source);
    const bool points_back = table_.cells().size() > 2 && take_direction();
    if (builder_.edges_given() == 0)
      first_edge_ = {.cells = {std::string(source), std::string(target)}, .line = table_.line()};
    leaves_cells_out_ =
        leaves_cells_out_ || (is_guess_ && table_.cells().size() > 2 &&
                              std::ranges::count(table_.cells(), "") + 2 < std::ssize(table_.cells()));
    if (declaration_.bipartite) {
      source = left_ = "left:" + std::string(source);
      target = right_ = "right:" + std::string(target);
    }
    const Vertex u = builder_.vertex(source, table_.line());
    const Vertex v = builder_.vertex(target, table_.line());
    builder_.add_edge(points_back ? v : u, points_back ? u : v, table_.line());
  }

  /// From an arrow in the row, or Gephi's column of types. True if it points back at the first end.
  bool take_direction() {
    for (std::size_t column = 0; column < table_.cells().size(); ++column) {
      const std::string_view cell = table_.cell(column);
      if (column == columns_.ends[0] || column == columns_.ends[1] || cell.empty() || is_digit(cell[0]))
        continue;
      const bool is_right = is_one_of(cell, {"->", "-->", "=>", "→"});
      const bool is_left = is_one_of(cell, {"<-", "<--", "←"});
      if (is_right || is_left || equal_ignoring_case(cell, "directed")) builder_.mark_directed();
      if (is_one_of(cell, {"--", "<->", "↔"}) || equal_ignoring_case(cell, "undirected"))
        builder_.mark_directed(false);
      if (is_right || is_left) return is_left == (columns_.ends[0] < columns_.ends[1]);
    }
    return false;
  }

  /// R's header is one cell short.
  [[nodiscard]] bool is_header_again() const {
    const std::span<const std::string> names = columns_.table.header.cells;
    return !names.empty() && (std::ranges::equal(table_.cells(), names) ||
                              (names[0].empty() && std::ranges::equal(table_.cells(), names.subspan(1))));
  }

  void note_columns() const {
    document_.note(
        first_edge_.line,
        "the ends are taken from columns {}, so the first edge joins {} and {}; --columns names others",
        name_columns(columns_.table.header, columns_.ends), excerpt(first_edge_.cell(0)),
        excerpt(first_edge_.cell(1)));
  }

  void read_lone_row(std::string_view label) {
    if (label.empty()) document_.refuse(table_.line(), "the row has neither a source nor a target");
    // A row written with spaces, among rows with another delimiter.
    const auto words = words_of(label, 4);
    if (words.size() > 1 && table_.cells().size() == 1 && !table_.is_marked_off() &&
        builder_.find(label) == none && !any_label_has_space()) {
      if (columns_.table.dialect.delimiter != '\t' || words.size() > 2) {
        document_.refuse(table_.line(), "{} lacks the delimiter {} of the other rows", excerpt(label),
                         json_quoted({&columns_.table.dialect.delimiter, 1}));
      }
      const Vertex u = builder_.vertex(words[0], table_.line());
      return builder_.add_edge(u, builder_.vertex(words[1], table_.line()), table_.line());
    }
    builder_.vertex(label, table_.line());
    if (lone_rows_++ == 0) first_lone_line_ = table_.line();
  }

  bool any_label_has_space() {
    while (spaceless_ < builder_.size() && builder_.labels()[spaceless_].find(' ') == std::string_view::npos)
      ++spaceless_;
    return spaceless_ < builder_.size();
  }

  void add_declared_vertices() {
    const std::uint64_t declared = declaration_.vertices.value_or(0);
    if (builder_.size() >= declared) return;
    if (!declaration_.first_number) {
      return document_.note(0, "declares {} vertices, but only {} have labels; the others are left out",
                            declared, builder_.size());
    }
    for (std::uint64_t i = 0; i < declared; ++i)
      builder_.vertex(std::to_string(*declaration_.first_number + i), 0);
  }

  const Document& document_;
  GraphBuilder& builder_;
  EdgeColumns columns_;
  Declaration declaration_;
  Table table_;
  RowCheck check_;
  bool is_guess_ = document_.options.columns.empty();
  SampleRow first_edge_;
  std::array<std::string, 2> respelled_;
  std::string left_;
  std::string right_;
  std::size_t lone_rows_ = 0;
  std::size_t first_lone_line_ = 0;
  Vertex spaceless_ = 0;
  bool leaves_cells_out_ = false;
  bool noted_gap_ = false;
};

}  // namespace

void read_edge_list(const Document& document, GraphBuilder& builder) {
  EdgeListReader(document, builder).read();
}

}  // namespace ptolemaic
