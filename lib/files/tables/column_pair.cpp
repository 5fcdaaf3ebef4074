#include "files/tables/column_pair.hpp"

#include <algorithm>

namespace ptolemaic {
namespace {

constexpr std::size_t sketch_size = 2048;
/// Unrelated columns escape so many expected loops and repeats less than once in a hundred times.
constexpr double telling_defects = 5;

/// pandas writes the numbers of a column with gaps as floats.
std::size_t hash_of(std::string_view cell) {
  return cell.empty()
             ? 0
             : std::hash<std::string_view>()(cell.substr(0, cell.size() - (cell.ends_with(".0") ? 2 : 0)));
}

/// The chance that two different cells of the column are equal.
double chance_of_repeat(const Column& column) {
  double pairs = 0;
  for (const auto& [hash, count] : column.counts) pairs += count * (count - 1);
  const auto filled = static_cast<double>(column.filled);
  return pairs / std::max(1.0, filled * (filled - 1));
}

/// The chance that a cell of one column equals a cell of the other.
double chance_of_loop(const Column& first, const Column& second) {
  double pairs = 0;
  for (const auto& [hash, count] : first.counts) {
    if (const auto found = second.counts.find(hash); found != second.counts.end())
      pairs += count * found->second;
  }
  return pairs / static_cast<double>(std::max<std::size_t>(1, first.filled * second.filled));
}

}  // namespace

Column::Column(std::span<const SampleRow> rows, std::size_t column) : ColumnProfile(rows, column) {
  for (const SampleRow& row : rows) {
    cells.push_back(is_missing_mark(row.cell(column)) ? 0 : hash_of(row.cell(column)));
    if (cells.back() != 0) ++counts[cells.back()];
  }
}

void sketch_labels(std::span<Column> columns, Table body) {
  while (body.next()) {
    for (Column& column : columns) {
      std::vector<std::size_t>& lowest = column.sketch;
      const std::size_t hash = hash_of(body.cell(column.column));
      if (hash == 0 || (lowest.size() == sketch_size && hash >= lowest.back())) continue;
      const auto place = std::ranges::lower_bound(lowest, hash);
      if ((place != lowest.end() && *place == hash) || is_missing_mark(body.cell(column.column))) continue;
      lowest.insert(place, hash);
      if (lowest.size() > sketch_size) lowest.pop_back();
    }
  }
}

ColumnPair::ColumnPair(const Column& first, const Column& second, const SampleRow& header)
    : first(&first),
      second(&second),
      pairing(pairing_of(header.cell(first.column), header.cell(second.column))) {
  std::vector<std::pair<std::size_t, std::size_t>> arcs;
  for (std::size_t row = 0; row < first.cells.size(); ++row) {
    if (first.cells[row] != 0 && second.cells[row] != 0)
      arcs.emplace_back(first.cells[row], second.cells[row]);
  }
  std::ranges::sort(arcs);
  rows = arcs.size();
  bool has_opposite_arcs = false;
  for (std::size_t i = 0; i < rows; ++i) {
    const auto [tail, head] = arcs[i];
    loops += tail == head ? 1 : 0;
    repeats += i > 0 && arcs[i] == arcs[i - 1] ? 1 : 0;
    has_opposite_arcs =
        has_opposite_arcs || (tail < head && std::ranges::binary_search(arcs, std::pair(head, tail)));
  }

  // Each sketch has all the labels up to its last.
  const auto reach = [](const Column& column) {
    return column.sketch.size() < sketch_size ? SIZE_MAX : column.sketch.back();
  };
  const auto labels = [&](const Column& column) -> std::size_t {
    return std::ranges::upper_bound(column.sketch, std::min(reach(first), reach(second))) -
           column.sketch.begin();
  };
  shared = std::ranges::count_if(
      first.sketch, [&](std::size_t hash) { return std::ranges::binary_search(second.sketch, hash); });
  share = static_cast<double>(shared) /
          static_cast<double>(std::max({labels(first), labels(second), std::size_t{1}}));
  is_linked =
      shared > 0 && (is_text() ? 10 * shared >= std::min(labels(first), labels(second)) : share >= 0.25);

  const auto count = static_cast<double>(rows);
  const double loop = chance_of_loop(first, second);
  const double repeat =
      chance_of_repeat(first) * chance_of_repeat(second) + (has_opposite_arcs ? 0 : loop * loop);
  const double expected = count * loop + count * (count - 1) / 2 * repeat;
  avoids_loops = 4 * static_cast<double>(loops) <= count * loop;
  is_simple = expected >= telling_defects && 10 * static_cast<double>(loops + repeats) <= expected &&
              (avoids_loops || repeats == 0);
}

bool ColumnPair::determines(const ColumnPair& other) const {
  constexpr std::size_t least_agreeing = 2;
  constexpr std::size_t agreeing_for_a_slip = 20;
  std::unordered_map<std::size_t, std::size_t> facts;
  std::size_t agreeing = 0;
  std::size_t slips = 0;
  for (std::size_t row = 0; row < first->cells.size() && slips < 10 + agreeing / agreeing_for_a_slip; ++row) {
    for (const auto& [labels, values] : {std::pair(first, other.first), std::pair(second, other.second)}) {
      const auto [fact, is_new] = facts.try_emplace(labels->cells[row], values->cells[row]);
      if (!is_new && fact->first != 0) ++(fact->second == values->cells[row] ? agreeing : slips);
    }
  }
  const bool do_labels_recur =
      is_linked || (10 * first->counts.size() < 9 * rows && 10 * second->counts.size() < 9 * rows);
  return do_labels_recur && agreeing >= least_agreeing + agreeing_for_a_slip * slips;
}

}  // namespace ptolemaic
