// Which two columns are the ends. The header's names and the columns' order propose a pair, and the data can
// veto it:
//
// 1. A pair is out if it gives no graph: it holds measures, is all loops, or only restates other columns.
// 2. Of the rest, the first is presumed, and stands unless a rival gives a better graph or another as good.
// 3. A later pair is taken only if each column that it skips is plainly something else. Otherwise the table
//    is in doubt.
#include <algorithm>

#include "files/tables/column_pair.hpp"
#include "files/tables/readings.hpp"

namespace ptolemaic {
namespace {

using Kind = ColumnProfile::Kind;

/// In fewer, numbers meet by chance in any way.
constexpr std::size_t many_rows = 20;

/// How much a pair looks like a graph.
enum class Likeness : std::uint8_t {
  apart,   ///< Its sides share no labels, as in a bipartite graph, or in any two unrelated columns.
  coarse,  ///< They do, but with many loops and repeats, as two scores or two classes would.
  linked,
  convincing,  ///< They share words, or numbers that form a simple graph.
};

Likeness likeness_of(const ColumnPair& pair) {
  if (!pair.is_linked) return Likeness::apart;
  if (2 * pair.loops > pair.rows || (20 * pair.loops > pair.rows && 4 * pair.repeats > pair.rows))
    return Likeness::coarse;
  return pair.is_simple || (pair.is_text() && 2 * pair.repeats <= pair.rows) ? Likeness::convincing
                                                                             : Likeness::linked;
}

bool is_paired(const ColumnPair& pair) { return pair.pairing != Pairing::none; }
auto rank_of(const ColumnPair& pair) { return std::pair(likeness_of(pair), is_paired(pair)); }

bool gives_no_graph(const ColumnPair& pair) {
  const std::size_t most_labels = std::max(pair.first->counts.size(), pair.second->counts.size());
  const bool restates =
      !pair.is_linked && pair.rows - pair.repeats == most_labels && 5 * pair.repeats >= pair.rows;
  const auto is_measure = [](const Column* column) { return column->kind == Kind::measure; };
  return is_measure(pair.first) || is_measure(pair.second) || 10 * pair.loops > 9 * pair.rows || restates ||
         (is_paired(pair) && most_labels == 1 && pair.rows > 1);
}

/// A few numbers that two columns share say nothing, unless they make no loops.
bool is_telling(const ColumnPair& pair) {
  return pair.is_linked &&
         (pair.is_text() || pair.rows >= many_rows || (pair.rows >= 3 && 10 * pair.loops <= pair.rows));
}

bool has_chance_defects(const ColumnPair& pair) {
  return !pair.avoids_loops && pair.loops + pair.repeats >= 3;
}

/// Not merely because one of its columns never repeats.
bool is_flawless(const ColumnPair& pair) {
  return pair.is_linked && pair.loops + pair.repeats == 0 &&
         !(pair.first->is_distinct() || pair.second->is_distinct());
}

/// Whether the pair says something of each end of `finer`, and the same of some of them.
bool merges_vertices_of(const ColumnPair& pair, const ColumnPair& finer) {
  return pair.is_linked && !pair.overlaps(finer) && pair.labels() < finer.labels() && finer.determines(pair);
}

class EndsFinder {
 public:
  EndsFinder(const Document& document, const TableSample& table, std::span<const std::size_t> columns)
      : header_(table.header) {
    for (const std::size_t column : columns) columns_.emplace_back(table.rows(), column);
    sketch_labels(columns_, table.body(document));
    for (const Column& second : columns_) {
      for (const Column* first = columns_.data(); first != &second; ++first)
        all_.emplace_back(*first, second, header_);
    }
    find_facts();
    for (const ColumnPair& pair : all_) {
      if (!gives_no_graph(pair) && !uses_fact(pair)) pairs_.push_back(pair);
    }
    // Names that form a pair are not taken apart.
    std::vector<ColumnPair> named = pairs_;
    std::erase_if(named, std::not_fn(is_paired));
    std::erase_if(pairs_, [&](const ColumnPair& pair) {
      return !is_paired(pair) &&
             std::ranges::any_of(named, [&](const ColumnPair& other) { return other.overlaps(pair); });
    });
  }

  /// For ends that the header names beyond doubt.
  [[nodiscard]] EndsChoice check(Ends named) const {
    const ColumnPair& pair = *std::ranges::find(
        all_, Ends{std::min(named[0], named[1]), std::max(named[0], named[1])}, &ColumnPair::ends);
    EndsChoice choice{.likely = {named}};
    for (const ColumnPair& rival : pairs_) {
      if ((gives_no_graph(pair) || is_constant(pair.first) || is_constant(pair.second)) &&
          likeness_of(rival) == Likeness::convincing)
        choice.likely.push_back(rival.ends());
    }
    choice.is_clear = choice.likely.size() == 1;
    return choice;
  }

  [[nodiscard]] EndsChoice choose() const {
    const ColumnPair& leading = all_.front();
    if (pairs_.empty()) {
      const bool may_be_labels =
          columns_.size() == 2 || (columns_.size() == 3 && leading.is_linked) || leading.rows < 3;
      return {.likely = {leading.ends()},
              .is_clear = may_be_labels && (leading.loops < leading.rows || leading.rows < 3)};
    }
    const ColumnPair* best = &pairs_.front();
    for (const ColumnPair& rival : pairs_) {
      if (challenges(rival, pairs_.front()) && (best == &pairs_.front() || rank_of(rival) > rank_of(*best)))
        best = &rival;
    }
    EndsChoice choice{.likely = {best->ends()}, .is_paired = is_paired(*best)};
    for (const ColumnPair& rival : pairs_) {
      if ((challenges(rival, *best) && rival.first >= best->first) || merges_vertices_of(*best, rival))
        choice.likely.push_back(rival.ends());
    }
    choice.is_clear = choice.likely.size() == 1 && may_skip_to(*best);
    // It takes convincing data to overrule names.
    if (!is_paired(*best) && likeness_of(*best) < Likeness::convincing &&
        std::ranges::any_of(all_, is_paired))
      choice.is_clear = false;
    // Where the data leads away from the first pair, that is the other likely reading.
    const Ends first = (best != &pairs_.front() ? pairs_.front() : leading).ends();
    if (!choice.is_clear && std::ranges::count(choice.likely, first) == 0)
      choice.likely.insert(choice.likely.begin(), first);
    return choice;
  }

 private:
  static bool is_constant(const Column* column) { return column->counts.size() == 1; }
  [[nodiscard]] bool is_fact(const Column* column) const { return std::ranges::count(facts_, column) > 0; }
  [[nodiscard]] bool uses_fact(const ColumnPair& pair) const {
    return is_fact(pair.first) || is_fact(pair.second);
  }
  [[nodiscard]] const ColumnPair& pair_of(const Column& one, const Column& other) const {
    return *std::ranges::find_if(
        all_, [&](const ColumnPair& pair) { return pair.uses(&one) && pair.uses(&other); });
  }

  /// Two columns that follow from two others say something of each end, such as its class or its other name.
  /// If they follow from each other, the pair with paired names stays, or else the first, unless it would
  /// merge some vertices.
  void find_facts() {
    std::vector<ColumnPair> graphs = all_;
    std::erase_if(graphs, gives_no_graph);
    std::stable_partition(graphs.begin(), graphs.end(), is_paired);
    for (const ColumnPair& facts : graphs) {
      for (const ColumnPair& ends : facts.is_linked ? std::span(graphs) : std::span<ColumnPair>()) {
        if (ends.overlaps(facts) || uses_fact(ends) || !ends.determines(facts)) continue;
        // In a chain of times, too, each comes with one place.
        if (facts.determines(ends) ? &ends < &facts && ends.labels() >= facts.labels()
                                   : !(ends.first->is_distinct() && ends.second->is_distinct()))
          facts_.insert(facts_.end(), {facts.first, facts.second});
      }
    }
  }

  /// Whether the pair's first column may just number the rows. A path has two such columns.
  [[nodiscard]] bool may_number_rows(const ColumnPair& pair) const {
    const bool is_path = pair.is_linked && pair.loops == 0 && pair.second->is_distinct() &&
                         pair.second->steps_up + 2 >= pair.rows;
    return pair.first->is_distinct() &&
           (names_rows(header_.cell(pair.first->column)) || (pair.first->counts_rows() && !is_path));
  }

  [[nodiscard]] bool challenges(const ColumnPair& rival, const ColumnPair& held) const {
    const Likeness likeness = likeness_of(held);
    if (&rival == &held) return false;
    if (may_number_rows(held) && !rival.uses(held.first) && likeness < Likeness::convincing) {
      const bool is_named_id = names_rows(header_.cell(held.first->column));
      if (is_telling(rival) || rival.is_simple || is_paired(rival) || (is_named_id && rival.is_of_one_kind()))
        return true;
    }
    if (!held.is_linked) return challenges_bipartite(rival, held);
    if (has_chance_defects(held) && is_flawless(rival)) return true;
    if (!rival.overlaps(held)) {
      const bool is_cleaner =
          likeness < Likeness::convincing && is_flawless(rival) && rival.share > held.share;
      return is_cleaner || (likeness == Likeness::coarse && held.pairing != Pairing::directed) ||
             (is_telling(rival) && rank_of(rival) >= rank_of(held));
    }
    // Whole weights meet the labels by chance, so the first pair has the benefit of the doubt.
    return likeness < Likeness::convincing && (likeness_of(rival) == Likeness::convincing ||
                                               (rival.share > 2 * held.share && rival.rows >= many_rows));
  }

  /// Any two unrelated columns share no labels. They are ends only if they repeat less than others do.
  [[nodiscard]] bool challenges_bipartite(const ColumnPair& rival, const ColumnPair& held) const {
    if (is_telling(rival)) {
      const bool is_no_accident =
          rival.is_text() || (rival.shared > 3 && rival.avoids_loops && !rival.second->counts_rows());
      const bool has_id = held.rows >= many_rows && (held.first->is_distinct() || held.second->is_distinct());
      return is_no_accident || held.repeats > 0 || (has_id && !rival.second->counts_rows()) ||
             may_skip_to(rival);
    }
    if (is_paired(held) || is_paired(rival) || held.is_simple) return !is_paired(held) && is_paired(rival);
    if (rival.is_simple) return true;
    if (!rival.is_of_one_kind() || rival.second->is_distinct()) return false;
    if (held.is_of_one_kind()) return rival.is_text() && 2 * rival.repeats < held.repeats;
    return rival.is_text() ? rival.repeats <= held.repeats : rival.repeats == 0 && held.repeats > 0;
  }

  /// Whether the columns that the pair skips are plainly no ends. One may be unexplained if the pair is
  /// strong, since two could be the ends themselves.
  [[nodiscard]] bool may_skip_to(const ColumnPair& pair) const {
    constexpr std::size_t most_categories = 12;
    const Likeness likeness = likeness_of(pair);
    const bool is_strong =
        likeness == Likeness::convincing || pair.is_simple || pair.pairing == Pairing::directed;
    const bool is_clean = is_strong || (pair.avoids_loops && (pair.is_linked || is_paired(pair)));
    const bool is_named = is_paired(pair) && (is_strong || likeness != Likeness::coarse);
    std::size_t unexplained = 0;
    for (const Column& column : std::span(columns_.data(), pair.second)) {
      if (&column == pair.first) continue;
      const ColumnPair& with_first = pair_of(column, *pair.first);
      const bool is_before = &column < pair.first;
      // One number beside distinct numbers makes a star.
      const bool is_hub =
          column.kind == Kind::whole && with_first.is_of_one_kind() && pair.first->is_distinct();
      if (column.kind == Kind::measure || is_fact(&column) || (is_constant(&column) && !is_hub)) {
        if (pair.is_linked || is_paired(pair) || (is_before && pair.is_of_one_kind())) continue;
        return false;
      }
      const bool is_unrelated = !with_first.is_linked && !pair_of(column, *pair.second).is_linked;
      const bool is_id = is_before && (is_unrelated ? column.is_distinct() || column.is_clock
                                                    : may_number_rows(with_first) &&
                                                          (is_strong || is_named || with_first.loops > 0 ||
                                                           names_rows(header_.cell(column.column))));
      if (is_id && is_clean) continue;
      const bool is_category =
          column.kind == Kind::text && column.counts.size() <= std::min(most_categories, pair.rows / 3);
      const bool is_outdone =
          is_unrelated && pair.is_linked &&
          (is_category ? is_clean : is_strong && (is_before || column.kind == Kind::whole));
      if (is_id || !(is_named || is_outdone)) return false;
      ++unexplained;
    }
    return unexplained < 2 || (is_named && is_strong && likeness_of(pairs_.front()) < likeness);
  }

  const SampleRow& header_;
  std::vector<Column> columns_;
  std::vector<ColumnPair> all_;  ///< By their second columns, and then by their first.
  std::vector<const Column*> facts_;
  std::vector<ColumnPair> pairs_;  ///< Those that give a graph.
};

/// The first columns that hold something, and whose names do not say that it is something else.
std::vector<std::size_t> possible_ends(const TableSample& table, std::optional<Ends> named) {
  constexpr std::size_t most_columns = 24;
  const std::vector<std::string>& names = table.header.cells;
  if (names.size() == 2 && !names[0].empty() && column_key(names[1]) != "weight") return {0, 1};
  std::vector<std::size_t> filled(names.size());
  for (const SampleRow& row : table.rows()) {
    if (names.empty()) filled.resize(std::max({filled.size(), row.cells.size(), std::size_t{2}}));
    for (std::size_t column = 0; column < filled.size(); ++column)
      filled[column] += row.cell(column).empty() ? 0 : 1;
  }
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < filled.size(); ++column) {
    const bool is_empty = columns.size() < 2 ? filled[column] == 0 && filled.size() > 2
                                             : 2 * filled[column] <= table.rows().size();
    const bool is_other = !names.empty() && names_no_end(names[column]);
    if ((named && std::ranges::count(*named, column) > 0) ||
        (!is_empty && !is_other && columns.size() < most_columns))
      columns.push_back(column);
  }
  return columns;
}

}  // namespace

EndsChoice choose_ends(const Document& document, const TableSample& table) {
  const std::optional<Ends> named = named_ends(table.header);
  std::vector<std::size_t> columns = possible_ends(table, named);
  if (columns.size() < 2) return {};
  const ColumnProfile first(table.rows(), named ? (*named)[0] : columns[0]);
  const ColumnProfile second(table.rows(), named ? (*named)[1] : columns[1]);
  const Ends ends{first.column, second.column};
  // KONECT and Matrix Market, whose comments begin so, always have the ends first.
  const bool is_plain = columns.size() == 2 || (!named && document.text.starts_with('%'));
  if (is_plain) return {.likely = {ends}, .is_clear = true, .is_paired = paired_ends(table.header) == ends};
  if (named) {
    const auto holds_labels = [](const ColumnProfile& column) {
      return column.kind != Kind::measure && column.values.size() > 1;
    };
    const bool has_edge = std::ranges::any_of(
        table.rows(), [&](const SampleRow& row) { return row.cell(ends[0]) != row.cell(ends[1]); });
    if (holds_labels(first) && holds_labels(second) && has_edge) return {.likely = {ends}, .is_clear = true};
    return EndsFinder(document, table, columns).check(ends);
  }
  if (std::ranges::all_of(second.values, is_relation_word) && first.shared_with(second) == 0)
    return {.likely = {{columns[0], columns[2]}}, .is_clear = true};
  // An id that names no vertex of another column is just that.
  const auto shares_with_first = [&](std::size_t column) {
    return first.shared_with({table.rows(), column}) > 0;
  };
  if (names_rows(table.header.cell(first.column)) && first.is_distinct() &&
      std::none_of(columns.begin() + 1, columns.end(), shares_with_first))
    columns.erase(columns.begin());
  return EndsFinder(document, table, columns).choose();
}

}  // namespace ptolemaic
