// Matrix Market: a square matrix as an adjacency matrix. Every listed entry of a sparse one is an edge.
#include "files/formats/readers.hpp"

namespace ptolemaic {
namespace {

void read_entries(const Document& document, Lines& lines, std::uint64_t size, std::uint64_t declared,
                  GraphBuilder& builder) {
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
    builder.add_edge(row, take_index(), lines.number());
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
  if (!lines.next_content("%")) document.refuse(0, "ends before the size line \"ROWS COLUMNS ENTRIES\"");
  std::string_view rest = lines.text();
  const std::uint64_t rows = document.count(take_word(rest), "the number of rows", lines.number());
  const std::uint64_t columns = document.count(take_word(rest), "the number of columns", lines.number());
  const std::uint64_t entries =
      dense ? 0 : document.count(take_word(rest), "the number of entries", lines.number());
  if (rows != columns)
    document.refuse(lines.number(), "the matrix is {} by {}; an adjacency matrix must be square", rows,
                    columns);
  builder.check_size(rows, entries, lines.number());
  if (symmetry == "general") builder.mark_directed();
  if (dense) {
    read_array(document, lines, rows, symmetry, builder);
  } else {
    read_entries(document, lines, rows, entries, builder);
  }
  builder.add_numbered(rows, 1);
}

}  // namespace ptolemaic
