// The graph that two columns of a table would give, if they were the ends of its edges.
#pragma once

#include <unordered_map>

#include "files/tables/column_names.hpp"
#include "files/tables/table_head.hpp"

namespace ptolemaic {

/// A column's cells as hashes, which are quick to compare.
struct Column : ColumnProfile {
  Column(std::span<const SampleRow> rows, std::size_t column);

  std::vector<std::size_t> cells;  ///< One for each row of the sample, and 0 where that has none.
  std::unordered_map<std::size_t, double> counts;
  /// The lowest hashes in the whole file, rising. They are a fair sample of its labels, which the first rows
  /// of a sorted list are not.
  std::vector<std::size_t> sketch;
};

/// Fills the sketches, in one pass over the file.
void sketch_labels(std::span<Column> columns, Table body);

struct ColumnPair {
  ColumnPair(const Column& first, const Column& second, const SampleRow& header);

  [[nodiscard]] Ends ends() const { return {first->column, second->column}; }
  [[nodiscard]] bool uses(const Column* column) const { return column == first || column == second; }
  [[nodiscard]] bool overlaps(const ColumnPair& other) const {
    return uses(other.first) || uses(other.second);
  }
  /// Of the sample, counted on each side.
  [[nodiscard]] std::size_t labels() const { return first->counts.size() + second->counts.size(); }
  [[nodiscard]] bool is_of_one_kind() const { return first->kind == second->kind; }
  [[nodiscard]] bool is_text() const { return is_of_one_kind() && first->kind == ColumnProfile::Kind::text; }
  /// Whether each label of this pair always comes with the same value in `other`, as a person with their
  /// class.
  [[nodiscard]] bool determines(const ColumnPair& other) const;

  const Column* first;
  const Column* second;
  Pairing pairing;
  std::size_t rows = 0;  ///< That have both ends.
  std::size_t loops = 0;
  std::size_t repeats = 0;  ///< Rows that equal an earlier one.
  std::size_t shared = 0;   ///< Labels on both sides, in the sketches.
  double share = 0;         ///< Those over the labels of the side that has more.

  /// Its sides share labels. Numbers must share many, since they meet by chance.
  bool is_linked = false;
  /// It has far fewer loops than two unrelated columns with these values would have.
  bool avoids_loops = false;
  /// Chance would give it several loops and repeats, and it has next to none.
  bool is_simple = false;
};

}  // namespace ptolemaic
