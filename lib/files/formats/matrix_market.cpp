// Matrix Market: a square matrix as an adjacency matrix. Every listed entry of a sparse one is an edge.
#include "files/formats/readers.hpp"

#include <optional>

namespace ptolemaic {
namespace {

void read_entries(const Document& document, Lines& lines, std::uint64_t size, std::uint64_t declared,
                  GraphBuilder& builder) {
  bool has_zero = false;
  while (lines.next_content("%")) {
    if (builder.edges_given() == declared)
      document.refuse(lines.number(), "an entry past the {} that the size line declares", declared);
    std::string_view rest = lines.text();
    const auto take_index = [&] {
      const std::string_view word = take_word(rest);
      const std::uint64_t index = document.count(word, "an index", lines.number()) - 1;
      if (index >= size) document.refuse(lines.number(), "index {} is out of range 1 to {}", word, size);
      return static_cast<Vertex>(index);
    };
    const Vertex row = take_index();
    const Vertex column = take_index();
    builder.add_edge(row, column, lines.number());
    const auto is_zero = [](std::string_view word) { return parse_number(word) == 0; };
    if (has_zero || row == column || !is_zero(take_word(rest)) || !(rest.empty() || is_zero(trimmed(rest))))
      continue;
    has_zero = true;
    document.note(lines.number(),
                  "an entry that is listed is an edge, even if it is zero like this one; leave out those "
                  "that are none");
  }
  document.require_all(builder.edges_given(), declared, "entries");
}

/// Column by column; of a symmetric matrix only the lower triangle, and of a skew one without the diagonal.
void read_array(const Document& document, Lines& lines, std::uint64_t size, const std::string& symmetry,
                GraphBuilder& builder) {
  const auto first_row = [&](Vertex column) {
    return symmetry == "general" ? 0 : column + (symmetry == "skew-symmetric" ? 1 : 0);
  };
  for (Vertex column = 0; column < size; ++column) {
    for (Vertex row = first_row(column); row < size; ++row) {
      if (!lines.next_content("%"))
        document.refuse(0, "ends at row {} of column {}; the file seems cut short", row + 1, column + 1);
      bool present = false;
      for (const std::string_view word : words_of(lines.text(), 2)) {
        const auto value = parse_number(word);
        if (!value) document.refuse(lines.number(), "entry {} is not a number", excerpt(word));
        present = present || *value != 0;
      }
      if (present) builder.add_edge(row, column, lines.number());
    }
  }
  if (lines.next_content("%")) document.refuse(lines.number(), "an entry past the end of the matrix");
}

/// Leaves `lines` at the size line, and returns its text. Some collections make it the last comment, which
/// shows in its fitting the entries where the first row does not.
std::string_view find_size_line(const Document& document, Lines& lines) {
  std::optional<Lines> comment;
  while (lines.next_content("") && lines.text().starts_with('%')) comment = lines;
  if (lines.text().empty() || lines.text().starts_with('%'))
    document.refuse(0, "ends before the size line \"ROWS COLUMNS ENTRIES\"");

  const auto words = comment ? words_of(comment->text().substr(1), 4) : std::vector<std::string_view>();
  if (words.size() != 3 || words[0] != words[1] || !parse_count(words[0])) return lines.text();
  std::uint64_t rows = 1;
  for (Lines rest = lines; rest.next_content("%");) ++rows;
  if (parse_count(words[2]) != rows) return lines.text();
  lines = *comment;
  document.note(lines.number(), "this comment is taken for the size line");
  return lines.text().substr(1);
}

}  // namespace

bool looks_like_matrix_market(const Document& document) {
  std::string_view text = trimmed(document.text);
  while (text.starts_with('%')) text.remove_prefix(1);
  return text.size() < trimmed(document.text).size() && equal_ignoring_case(take_word(text), "MatrixMarket");
}

void read_matrix_market(const Document& document, GraphBuilder& builder) {
  Lines lines(document);
  std::string banner = "coordinate general";
  if (looks_like_matrix_market(document) && lines.next_content("")) banner = lowercase(lines.text());
  const bool dense = banner.find("array") != std::string::npos;
  const std::string symmetry(words_of(banner, 6).back());
  std::string_view rest = find_size_line(document, lines);
  const std::uint64_t rows = document.count(take_word(rest), "the number of rows", lines.number());
  const std::uint64_t columns = document.count(take_word(rest), "the number of columns", lines.number());
  const std::uint64_t entries =
      dense ? 0 : document.count(take_word(rest), "the number of entries", lines.number());
  if (rows != columns)
    document.refuse(lines.number(), "the matrix is {} by {}; an adjacency matrix must be square", rows,
                    columns);
  builder.check_size(rows, entries, lines.number());
  if (symmetry == "general") builder.mark_directed();
  builder.mark_mirrored();
  if (dense) {
    read_array(document, lines, rows, symmetry, builder);
  } else {
    read_entries(document, lines, rows, entries, builder);
  }
  builder.add_numbered(rows, 1);
}

}  // namespace ptolemaic
