// How well two columns do as the ends of edges.
//
// Ends are columns of one kind that share labels, and seldom make a loop or repeat a pair. But those of a
// bipartite graph share none, and small whole weights share some by chance. So a later pair must also explain
// the columns that it skips, as row numbers, a constant or a type.
#include <algorithm>
#include <set>

#include "files/tables/readings.hpp"

namespace ptolemaic {
namespace {

using Kind = ColumnProfile::Kind;

// For the labels that two columns share.
constexpr int shared_text = 6;
constexpr int shared_numbers = 4;  ///< A quarter of them at least, since numbers meet by chance.
constexpr int rising_pairs = 3;    ///< Each row has its lower end first, as programs write edges.
constexpr int few_shared = 2;
// For what stands between or before them.
constexpr int relation_between = 8;
constexpr int skips_explained = -2;
constexpr int skips_unexplained = -6;
// Against the first two columns.
constexpr int mostly_repeats = -4;
constexpr int loops_of_row_numbers = -3;
constexpr int row_numbers_beside_text = -1;
/// For names such as "from_bus" and "to_bus", whatever the cells are.
constexpr int hinted_by_names = 4;

/// Fewer rows show nothing.
constexpr std::size_t least_rows = 3;

class PairScores {
 public:
  PairScores(std::span<const SampleRow> rows, std::span<const std::size_t> columns) : rows_(rows) {
    for (const std::size_t column : columns) {
      if (ColumnProfile profile(rows, column); columns_.size() < 2 || 2 * profile.filled > rows.size())
        columns_.push_back(std::move(profile));
    }
  }

  [[nodiscard]] std::size_t size() const { return columns_.size(); }
  [[nodiscard]] Ends ends(std::size_t a, std::size_t b) const {
    return {columns_[a].column, columns_[b].column};
  }

  [[nodiscard]] int of_first_pair() const {
    const ColumnProfile& a = columns_[0];
    const ColumnProfile& b = columns_[1];
    const auto [loops, repeats] = loops_and_repeats(a, b);
    if (rows_.size() < least_rows) return 0;
    if (2 * loops > rows_.size() || (repeats > 0 && (is_one_word(a) || is_one_word(b))))
      return mostly_repeats;
    if (!a.counts_rows()) return sharing(a, b);
    // Row numbers meet any small numbers, so that shows little, unless the rows make a path.
    if (b.kind == Kind::text) return row_numbers_beside_text;
    if (a.shared_with(b) == 0) return 0;
    if (loops > 0) return few_shared + loops_of_row_numbers;
    return is_path(a, b) && !(size() > 2 && is_path(b, columns_[2])) ? shared_numbers : few_shared;
  }

  /// Nothing if the pair is not worth naming.
  [[nodiscard]] std::optional<int> of_later_pair(std::size_t first, std::size_t second) const {
    const ColumnProfile& a = columns_[first];
    const ColumnProfile& b = columns_[second];
    if (first == 0 && second == 2 && columns_[1].filled > 0 &&
        std::ranges::all_of(columns_[1].values, is_relation_word) && a.shared_with(columns_[1]) == 0)
      return relation_between;
    if (rows_.size() < least_rows || a.kind != b.kind || a.kind == Kind::fraction || b.values.size() == 1 ||
        !is_clean(a, b))
      return std::nullopt;
    bool are_explained = true;
    for (std::size_t skipped = 0; skipped < second; ++skipped)
      are_explained = are_explained && (skipped == first || is_explained(skipped, first, second));
    const int shared = std::max(sharing(a, b), are_rising(a, b) ? rising_pairs : 0);
    if (are_explained) return shared + skips_explained;
    const bool may_skip_type = first == 0 && second == 2 && columns_[1].kind == Kind::text &&
                               2 * columns_[1].values.size() <= rows_.size();
    if (may_skip_type && shared == shared_numbers) return 0;  // As likely as the first pair.
    return shared == shared_text ? std::optional(shared + skips_unexplained) : std::nullopt;
  }

 private:
  static bool is_one_word(const ColumnProfile& column) {
    return column.values.size() == 1 && column.kind == Kind::text;
  }

  /// The rows that would be loops, and those that would repeat another.
  [[nodiscard]] std::pair<std::size_t, std::size_t> loops_and_repeats(const ColumnProfile& a,
                                                                      const ColumnProfile& b) const {
    std::set<std::pair<std::string_view, std::string_view>> pairs;
    std::size_t loops = 0;
    for (const SampleRow& row : rows_) {
      loops += row.cell(a.column) == row.cell(b.column) ? 1 : 0;
      pairs.emplace(row.cell(a.column), row.cell(b.column));
    }
    return {loops, rows_.size() - pairs.size()};
  }

  [[nodiscard]] bool is_clean(const ColumnProfile& a, const ColumnProfile& b) const {
    const auto [loops, repeats] = loops_and_repeats(a, b);
    if (a.kind == Kind::text) return 5 * loops <= rows_.size() && 2 * repeats <= rows_.size();
    return 25 * (loops + repeats) <= rows_.size();
  }

  [[nodiscard]] int sharing(const ColumnProfile& a, const ColumnProfile& b) const {
    const std::size_t shared = a.shared_with(b);
    if (shared == 0) return 0;
    if (a.kind != b.kind || !is_clean(a, b)) return few_shared;
    if (a.kind == Kind::text) return shared_text;
    return 4 * shared >= std::max(a.values.size(), b.values.size()) ? shared_numbers : few_shared;
  }

  /// Each row, but for one that may close a cycle, joins a number to the next.
  [[nodiscard]] bool is_path(const ColumnProfile& a, const ColumnProfile& b) const {
    const auto is_step = [&](const SampleRow& row) {
      const auto [low, high] =
          std::minmax({parse_count(row.cell(a.column)), parse_count(row.cell(b.column))});
      return low && high == *low + 1;
    };
    return b.steps_up + 2 >= rows_.size() && std::ranges::count_if(rows_, is_step) + 1 >= std::ssize(rows_);
  }

  /// The start of a long sorted list has few sources, which its targets may all miss.
  [[nodiscard]] bool are_rising(const ColumnProfile& a, const ColumnProfile& b) const {
    return a.kind == Kind::whole && rows_.size() > 5 && 4 * b.values.size() > rows_.size() &&
           columns_[0].shared_with(a) > 0 && std::ranges::all_of(rows_, [&](const SampleRow& row) {
             return parse_count(row.cell(a.column)) < parse_count(row.cell(b.column));
           });
  }

  /// Whether a column that the pair skips plainly holds something other than ends.
  [[nodiscard]] bool is_explained(std::size_t skipped, std::size_t first, std::size_t second) const {
    const ColumnProfile& column = columns_[skipped];
    const ColumnProfile& a = columns_[first];
    const ColumnProfile& b = columns_[second];
    if (skipped == 0 && column.counts_rows()) return true;
    if (2 * column.filled <= rows_.size() && skipped > 0 && first > 1) return true;
    if (column.shared_with(a) > 0 || (skipped < 2 && columns_[0].shared_with(columns_[1]) > 0)) return false;
    // With a constant number, a column of distinct numbers makes a star.
    const bool is_constant =
        column.values.size() == 1 && (column.kind == Kind::text || a.kind == Kind::text || !a.is_distinct());
    const bool is_id = skipped < first && column.is_distinct();
    const bool is_type = column.kind == Kind::text && 3 * column.values.size() <= rows_.size() &&
                         2 * a.shared_with(b) >= std::max(a.values.size(), b.values.size());
    return is_constant || is_id || is_type;
  }

  std::span<const SampleRow> rows_;
  std::vector<ColumnProfile> columns_;
};

}  // namespace

TableReading edges_between(Ends ends, int points) {
  return {.what = fmt::format("edges with their ends in columns {} and {}", ends[0] + 1, ends[1] + 1),
          .advice = fmt::format("pass --columns {},{}", ends[0] + 1, ends[1] + 1),
          .points = points,
          .format = "edgelist",
          .ends = ends};
}

std::vector<TableReading> edge_readings(std::span<const SampleRow> rows, std::span<const std::size_t> columns,
                                        std::optional<Ends> hinted) {
  constexpr std::size_t most_compared = 12;
  const PairScores scores(rows, columns);
  std::vector<TableReading> readings{edges_between(scores.ends(0, 1), scores.of_first_pair())};
  for (std::size_t second = 2; second < std::min(most_compared, scores.size()); ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      if (const auto points = scores.of_later_pair(first, second))
        readings.push_back(edges_between(scores.ends(first, second), *points));
    }
  }
  if (hinted) {
    const auto found = std::ranges::find(readings, *hinted, &TableReading::ends);
    TableReading& reading =
        found != readings.end() ? *found : readings.emplace_back(edges_between(*hinted, 0));
    reading.points = std::max(reading.points, 0) + hinted_by_names;
  }
  std::ranges::stable_sort(readings, std::greater<>(), &TableReading::points);
  return readings;
}

}  // namespace ptolemaic
