#pragma once

#include "files/tables/table_head.hpp"

namespace ptolemaic {

/// Where the edges of an edge list are, and how they are written.
struct EdgeColumns {
  TableSample table;
  Ends ends{0, 1};
  bool is_numbered = false;  ///< The labels in the first rows are whole numbers.
  bool has_floats = false;   ///< Some are written as floats, and 2.0 is then the vertex 2.
};

/// The columns that the options name, or else those of the best reading (readings.hpp).
EdgeColumns find_edge_columns(const Document& document);

}  // namespace ptolemaic
