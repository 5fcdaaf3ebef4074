// What the cells of a table say about where its edges are, whatever its header may say.
//
// The two ends of edges are columns of one kind that share labels, and seldom make a loop or repeat a pair.
// Those of a bipartite graph share none, and small whole weights share some by chance, so one sign alone
// never moves the ends.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "files/tables/sample.hpp"

namespace ptolemaic {

using Ends = std::array<std::size_t, 2>;

/// Two columns that the data favours over the first two.
struct RivalEnds {
  Ends ends;
  std::string reason;
  bool is_clear;  ///< Otherwise either reading could be meant.
};

/// Weighs the first two of `columns` against the others.
std::optional<RivalEnds> find_rival_ends(std::span<const SampleRow> rows,
                                         std::span<const std::size_t> columns);

/// Whether the first column of rows under a header that is one cell short holds their names, as R writes
/// them.
bool has_row_names(std::span<const SampleRow> rows);

/// Whether each row seems to list all the neighbours of its first label.
bool lists_neighbours(std::span<const SampleRow> rows);

/// Whether two columns of whole numbers spell a vertex in two ways. pandas writes floats in a column with a
/// gap, and NumPy and R write exponents.
bool spells_numbers_as_floats(const ColumnProfile& source, const ColumnProfile& target);

/// Whether the cell says how the labels beside it are linked, as in "a pp b" or "a -> b".
bool is_relation_word(std::string_view cell);

}  // namespace ptolemaic
