#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "files/tables/table.hpp"

namespace ptolemaic {

/// The columns of an edge's two ends.
using Ends = std::array<std::size_t, 2>;

struct SampleRow {
  std::vector<std::string> cells;
  std::size_t line = 0;
  std::array<bool, 2> quoted{};  ///< Its first two cells.

  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells.size() ? std::string_view(cells[column]) : "";
  }
};

inline constexpr std::size_t sample_rows = 10'000;

/// The first rows of a table, from which its layout is judged. It ends at a row that cannot be read, and
/// leaves the refusal to the reader.
std::vector<SampleRow> sample_of(const Document& document, Dialect dialect);

/// What a column of a sample holds. It points into the rows.
struct ColumnProfile {
  /// A measure is a fraction, a date or a time of day.
  enum class Kind : std::uint8_t { whole, measure, text };

  ColumnProfile(std::span<const SampleRow> rows, std::size_t column);

  [[nodiscard]] bool is_distinct() const { return values.size() == filled; }
  [[nodiscard]] bool counts_rows() const { return filled > 2 && steps_up + 1 == filled; }
  [[nodiscard]] std::size_t shared_with(const ColumnProfile& other) const;

  std::size_t column;
  std::unordered_set<std::string_view> values;
  std::size_t filled = 0;
  Kind kind = Kind::whole;
  std::size_t steps_up = 0;  ///< How many cells are one more than the cell above.
  bool is_clock = false;     ///< Its numbers never fall, and mostly rise by more than 1, as times do.
};

ColumnProfile::Kind kind_of(std::string_view cell);

/// The digits of a whole number that is written as a float, such as 2.0 or 2.000e+00; nothing for any other
/// cell.
std::optional<std::string> whole_number_in_float(std::string_view cell);

/// NA, NaN and the like.
bool is_missing_mark(std::string_view cell);

/// Whether the cell says how the labels beside it are linked, as in "a pp b" or "a -> b".
bool is_relation_word(std::string_view cell);

bool is_one_of(std::string_view key, std::initializer_list<std::string_view> words);

}  // namespace ptolemaic
