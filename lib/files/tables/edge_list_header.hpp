#pragma once

#include <array>

#include "files/tables/table.hpp"

namespace ptolemaic {

/// Where the edges of an edge list are.
struct EdgeColumns {
  std::size_t rows_above = 0;  ///< Of title and header.
  std::array<std::size_t, 2> ends{0, 1};
  std::size_t header_width = 0;  ///< 0 without a header.
  bool is_numbered = false;      ///< The labels in the first rows are whole numbers.
  bool has_floats = false;       ///< Some are written as floats, and 2.0 is then the vertex 2.
};

/// Finds the title, the header and the two columns. Whatever it must assume goes into a note.
EdgeColumns find_edge_columns(const Document& document, Dialect dialect);

}  // namespace ptolemaic
