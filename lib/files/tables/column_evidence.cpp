#include "files/tables/column_evidence.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <tuple>
#include <unordered_map>
#include <unordered_set>
#include <utility>

namespace ptolemaic {
namespace {

using Kind = ColumnProfile::Kind;

/// Fewer rows show nothing.
constexpr std::size_t least_rows = 3;

class Evidence {
 public:
  Evidence(std::span<const SampleRow> rows, std::span<const std::size_t> columns) : rows_(rows) {
    constexpr std::size_t most_columns = 12;
    for (const std::size_t column : columns.first(std::min(most_columns, columns.size()))) {
      if (ColumnProfile profile(rows, column); 2 * profile.filled > rows.size())
        columns_.push_back(std::move(profile));
    }
  }

  [[nodiscard]] std::optional<RivalEnds> rival() const {
    if (columns_.size() < 3) return std::nullopt;
    const auto& [first, second, third] = std::tie(columns_[0], columns_[1], columns_[2]);
    if (std::ranges::all_of(second.values, is_relation_word) && first.shared_with(second) == 0)
      return RivalEnds{
          {first.column, third.column}, fmt::format("column {} names the relation", second.column + 1), true};
    if (rows_.size() < least_rows) return std::nullopt;
    if (counts_rows(first) && second.kind == Kind::whole && third.kind == Kind::whole)
      return rival_to_numbered_rows();
    if (first.shared_with(second) > 0) return std::nullopt;
    if (auto found = rival_to_constant()) return found;
    for (std::size_t later = 2; later < columns_.size(); ++later) {
      for (std::size_t earlier = 0; earlier < later; ++earlier) {
        if (auto found = rival_to_strangers(earlier, later)) return found;
      }
    }
    if (!counts_rows(first) || second.kind != Kind::text || third.kind != Kind::text ||
        third.values.size() == 1)
      return std::nullopt;
    return RivalEnds{{second.column, third.column}, counting_reason(), false};
  }

 private:
  static bool counts_rows(const ColumnProfile& column) { return column.steps_up + 1 == column.filled; }

  [[nodiscard]] std::string counting_reason() const {
    return fmt::format("column {} counts the rows", columns_[0].column + 1);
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

  /// Numbers must do better than text, since they meet by chance.
  [[nodiscard]] bool could_be_ends(const ColumnProfile& a, const ColumnProfile& b) const {
    if (a.kind != b.kind || a.kind == Kind::fraction || a.shared_with(b) == 0) return false;
    const auto [loops, repeats] = loops_and_repeats(a, b);
    if (a.kind == Kind::text) return 5 * loops <= rows_.size() && 2 * repeats <= rows_.size();
    return 25 * (loops + repeats) <= rows_.size() &&
           4 * a.shared_with(b) >= std::max(a.values.size(), b.values.size());
  }

  /// The rows in which the number in column `a`, plus `offset`, compares to that in `b` as `holds` wants.
  template <typename Compare>
  [[nodiscard]] std::size_t rows_where(const ColumnProfile& a, std::uint64_t offset, Compare holds,
                                       const ColumnProfile& b) const {
    return static_cast<std::size_t>(std::ranges::count_if(rows_, [&](const SampleRow& row) {
      return holds(parse_count(row.cell(a.column)).value_or(0) + offset,
                   parse_count(row.cell(b.column)).value_or(0));
    }));
  }

  /// Three columns of numbers, of which the first counts up: either it numbers the edges, or it is a path or
  /// a tree with weights.
  [[nodiscard]] std::optional<RivalEnds> rival_to_numbered_rows() const {
    const auto& [first, second, third] = std::tie(columns_[0], columns_[1], columns_[2]);
    const std::size_t count = rows_.size();
    const bool is_path =
        second.steps_up + 2 >= count && rows_where(second, 1, std::equal_to<>(), third) + 2 < count;
    const auto [loops, repeats] = loops_and_repeats(second, third);
    const std::size_t first_loops = loops_and_repeats(first, second).first;
    if ((is_path && first_loops == 0) || third.values.size() == 1 || 25 * (loops + repeats) > count)
      return std::nullopt;

    const bool linked = could_be_ends(second, third);
    const bool is_clear = linked && (first_loops > 0 || first.shared_with(second) == 0);
    // Programs list an edge from its lower end. The start of a long such list has few sources, which its
    // targets may all miss.
    const bool is_ordered = count > 5 && first.shared_with(second) > 0 &&
                            rows_where(second, 0, std::less<>(), third) == count &&
                            4 * third.values.size() > count;
    if (!linked && !is_ordered && first_loops == 0) return std::nullopt;
    return RivalEnds{{second.column, third.column}, counting_reason(), is_clear};
  }

  /// One word all down the first or second column, which as an end would make a star with repeated edges.
  [[nodiscard]] std::optional<RivalEnds> rival_to_constant() const {
    for (const std::size_t constant : {1U, 0U}) {
      const auto& [word, other, third] = std::tie(columns_[constant], columns_[1 - constant], columns_[2]);
      const bool is_star = other.is_distinct() && (other.kind == Kind::text || other.shared_with(third) == 0);
      if (word.values.size() > 1 || word.kind != Kind::text || is_star || other.kind != third.kind ||
          loops_and_repeats(other, third) != std::pair<std::size_t, std::size_t>())
        continue;
      return RivalEnds{
          {other.column, third.column}, fmt::format("column {} is constant", word.column + 1), true};
    }
    return std::nullopt;
  }

  /// The first two columns share no label. The pair is clear if each column before it plainly holds something
  /// else.
  [[nodiscard]] std::optional<RivalEnds> rival_to_strangers(std::size_t earlier, std::size_t later) const {
    const auto& [a, b] = std::tie(columns_[earlier], columns_[later]);
    if (!could_be_ends(a, b)) return std::nullopt;
    bool is_clear = true;
    for (std::size_t skipped = 0; skipped < later; ++skipped) {
      const ColumnProfile& other = columns_[skipped];
      // With a constant column of the same kind, a column of distinct labels makes a star.
      const bool is_constant =
          other.values.size() == 1 && (other.kind != a.kind || !a.is_distinct() || a.kind == Kind::text);
      const bool is_id = skipped < earlier && other.is_distinct();
      const bool is_type = other.kind == Kind::text && 3 * other.values.size() <= rows_.size() &&
                           2 * a.shared_with(b) >= std::max(a.values.size(), b.values.size());
      is_clear = is_clear && (skipped == earlier || is_constant || is_id || is_type);
    }
    if (!is_clear && a.kind != Kind::text &&
        (earlier > 0 || columns_[1].kind != Kind::text || 2 * columns_[1].values.size() > rows_.size()))
      return std::nullopt;
    return RivalEnds{{a.column, b.column},
                     fmt::format("columns {} and {} share no label, while {} and {} do",
                                 columns_[0].column + 1, columns_[1].column + 1, a.column + 1, b.column + 1),
                     is_clear};
  }

  std::span<const SampleRow> rows_;
  std::vector<ColumnProfile> columns_;
};

}  // namespace

std::optional<RivalEnds> find_rival_ends(std::span<const SampleRow> rows,
                                         std::span<const std::size_t> columns) {
  return Evidence(rows, columns).rival();
}

bool has_row_names(std::span<const SampleRow> rows) {
  const ColumnProfile first(rows, 0);
  if (!first.is_distinct()) return false;
  const ColumnProfile second(rows, 1);
  const bool is_quoted = std::ranges::all_of(rows, [](const SampleRow& row) { return row.quoted[0]; });
  if (is_quoted && (!rows[0].quoted[1] || first.shared_with(second) == 0)) return true;
  if (first.kind == Kind::whole && second.kind == Kind::text && ColumnProfile(rows, 2).kind == Kind::text)
    return true;

  constexpr std::array<std::size_t, 3> columns{0, 1, 2};
  const auto rival = find_rival_ends(rows, columns);
  return rival && rival->ends == Ends{1, 2} && (rival->is_clear || is_one_of(rows[0].cells[0], {"0", "1"}));
}

bool lists_neighbours(std::span<const SampleRow> rows) {
  std::unordered_map<std::string_view, std::unordered_set<std::string_view>> neighbours;
  std::set<std::size_t> widths;
  for (const SampleRow& row : rows) {
    const auto [entry, is_new] = neighbours.try_emplace(row.cells[0], row.cells.begin() + 1, row.cells.end());
    if (!is_new || entry->second.contains(row.cells[0]) || entry->second.size() + 1 < row.cells.size())
      return false;
    if (row.cells.size() > 1) widths.insert(row.cells.size());
  }
  if (widths.empty() || *widths.rbegin() < 3) return false;

  const ColumnProfile second(rows, 1);
  std::size_t extras = 0;
  std::size_t labels = 0;
  std::size_t mutual = 0;
  for (const SampleRow& row : rows) {
    for (std::size_t column = 2; column < row.cells.size(); ++column, ++extras) {
      const auto own_row = neighbours.find(row.cells[column]);
      labels += own_row != neighbours.end() || second.values.contains(row.cells[column]) ? 1 : 0;
      mutual += own_row != neighbours.end() && own_row->second.contains(row.cells[0]) ? 1 : 0;
    }
  }
  // Rows of one width are edges with weights, unless the graph is regular and has each edge from both ends.
  const bool has_lone_row =
      std::ranges::any_of(rows, [](const SampleRow& row) { return row.cells.size() == 1; });
  if (widths.size() == 1 && !has_lone_row) return rows.size() > least_rows && 10 * mutual >= 9 * extras;
  return 5 * labels >= 4 * extras && (extras > 1 || has_lone_row);
}

bool spells_numbers_as_floats(const ColumnProfile& source, const ColumnProfile& target) {
  const auto is_plain = [](std::string_view cell) { return parse_count(cell).has_value(); };
  const auto has_exponent = [](std::string_view cell) { return cell.find('e') != std::string_view::npos; };
  const auto differ = [&](const ColumnProfile& floats, const ColumnProfile& plain) {
    return std::ranges::any_of(floats.values, has_exponent) ||
           (floats.filled > 0 && plain.filled > 0 && std::ranges::none_of(floats.values, is_plain) &&
            std::ranges::all_of(plain.values, is_plain));
  };
  return differ(source, target) || differ(target, source);
}

bool is_relation_word(std::string_view cell) {
  return is_one_of(cell, {"pp", "pd", "pr", "rc", "cr",  "gl",  "pm", "mp", "interacts", "interacts with",
                          "-",  "--", "->", "<-", "<->", "-->", "=>", "→",  "—",         "–"});
}

}  // namespace ptolemaic
