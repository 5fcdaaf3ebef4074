#pragma once

#include "files/tables/edge_columns.hpp"

namespace ptolemaic {

/// What an edge list says about itself, in a size line or in SNAP's or KONECT's comments.
struct Declaration {
  std::size_t size_rows = 0;  ///< The first rows, which are not edges.
  std::optional<bool> directed;
  bool bipartite = false;  ///< KONECT numbers each side from 1.
  std::optional<std::uint64_t> vertices;
  std::optional<std::uint64_t> first_number;  ///< If the labels are numbers in a range of that many.
};

/// Refuses a list with fewer rows than it declares. Reads the whole list once.
Declaration find_declaration(const Document& document, const EdgeColumns& columns);

}  // namespace ptolemaic
