#include "files/tables/kinship.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

namespace ptolemaic {
namespace {

using Verdict = PedigreeGuess::Verdict;

/// In which a person or a parent is sought, unless the header names them.
constexpr std::size_t most_pedigree_columns = 8;

struct NamedRow {
  std::string family;
  std::array<std::string, 3> people;  ///< The person and the parents.
  std::size_t line;
};

/// No letter or digit, a number below 1, or a word for what is missing.
bool names_nobody(std::string_view name) {
  const auto is_sign = [](unsigned char c) { return std::ispunct(c) != 0; };
  return std::ranges::all_of(name, is_sign) || (is_numeric(name) && parse_number(name).value_or(1) <= 0) ||
         is_missing_mark(name) || equal_ignoring_case(name, "unknown");
}

/// Empties the parents that are unknown. If a name without a row is the commonest parent, and is both parents
/// of someone, it is a mark too, and is returned.
std::string clear_unknown_parents(std::vector<NamedRow>& rows) {
  std::unordered_set<std::string_view> persons;
  std::map<std::string_view, std::size_t> uses;
  for (const NamedRow& row : rows) persons.insert(row.people[0]);
  for (const NamedRow& row : rows) {
    for (const std::string& parent : std::span(row.people).subspan(1)) {
      if (!persons.contains(parent) && !names_nobody(parent)) ++uses[parent];
    }
  }
  std::string mark(uses.empty() ? "" : std::ranges::max_element(uses, {}, [](const auto& use) {
                                         return use.second;
                                       })->first);
  if (std::ranges::none_of(
          rows, [&](const NamedRow& row) { return row.people[1] == mark && row.people[2] == mark; }))
    mark.clear();
  for (NamedRow& row : rows) {
    for (std::string& parent : std::span(row.people).subspan(1)) {
      // Where people are numbered from 0, that is someone.
      if (parent == mark || (names_nobody(parent) && !persons.contains(parent))) parent.clear();
    }
  }
  return mark;
}

/// Whether one name means different people in different families. Not if the parents' rows are in other
/// families.
bool do_families_share_names(std::span<const NamedRow> rows) {
  std::unordered_map<std::string_view, std::string_view> family_of;
  std::unordered_map<std::string_view, std::string_view> family_of_rowless;
  for (const NamedRow& row : rows) {
    if (family_of.try_emplace(row.people[0], row.family).first->second != row.family) return true;
  }
  bool do_share = false;
  for (const NamedRow& row : rows) {
    for (const std::string& parent : std::span(row.people).subspan(1)) {
      const auto own = family_of.find(parent);
      if (own != family_of.end() && own->second != row.family) return false;
      if (own == family_of.end() && !parent.empty())
        do_share = family_of_rowless.try_emplace(parent, row.family).first->second != row.family || do_share;
    }
  }
  return do_share;
}

/// What speaks for a pedigree and against it.
struct Descent {
  explicit Descent(const Kinship& kinship)
      : rows(kinship.entries.size()),
        faults(kinship.faults),
        has_words(kinship.with_rows > 0 && !is_numeric(kinship.names[0])) {
    std::vector<unsigned> roles(kinship.names.size());  // 1 for a father, and 2 for a mother.
    for (const auto& [person, both, line] : kinship.entries) {
      const auto known = 2 - std::ranges::count(both, none);
      founders += known == 0 ? 1 : 0;
      children += known == 2 ? 1 : 0;
      for (const unsigned side : {0U, 1U}) {
        if (both[side] == none) continue;
        const bool has_row = both[side] < kinship.with_rows;
        ++parents;
        parents_with_rows += has_row ? 1 : 0;
        different_parents += roles[both[side]] == 0 ? 1 : 0;
        lines_of_descent[side] += roles[both[side]] == 0 && has_row ? 1 : 0;
        roles[both[side]] |= 1 + side;
        of_both_sexes += roles[both[side]] == 3 ? 1 : 0;
      }
    }
  }

  /// A plant may be of both sexes. But so is a number in any two columns of small numbers.
  [[nodiscard]] std::size_t slips() const { return faults + (has_words ? 0 : of_both_sexes); }
  /// A real pedigree may have a few slips, which are better named than taken for edges.
  [[nodiscard]] bool is_refuted() const { return slips() > 1 + rows / 20; }

  [[nodiscard]] Verdict verdict() const {
    const std::size_t descents = std::min(lines_of_descent[0], lines_of_descent[1]);
    if (is_refuted() || children == 0) return Verdict::no;
    if (founders >= 2 && 5 * parents_with_rows >= 4 * parents)
      return of_both_sexes == 0 && descents > 0 ? Verdict::yes : Verdict::maybe;
    // Without founders, it takes a descent through fathers and through mothers that never comes back.
    if (slips() > 0 || descents == 0 || rows < 5) return Verdict::no;
    return descents > 1 && rows >= 10 && of_both_sexes == 0 ? Verdict::yes : Verdict::maybe;
  }

  std::size_t rows;
  std::size_t faults;
  bool has_words;  ///< For names, and not numbers.
  std::size_t founders = 0;
  std::size_t children = 0;  ///< Of two known parents.
  std::size_t parents = 0;   ///< Counted once for each child, as the next two are.
  std::size_t parents_with_rows = 0;
  std::size_t of_both_sexes = 0;
  std::size_t different_parents = 0;
  std::array<std::size_t, 2> lines_of_descent{};  ///< The different fathers and mothers who have rows.
};

/// It reads more rows only while those so far leave a pedigree possible.
Verdict verdict_by_shape(const Document& document, const TableSample& table, const PedigreeColumns& columns) {
  const bool is_usual = columns.person <= 1 && columns.father == columns.person + 1;
  for (std::size_t most_rows = 40;; most_rows *= 4) {
    const Kinship kinship(document, table, columns, most_rows);
    const Descent descent(kinship);
    if (descent.rows < most_rows || most_rows > 50 * sample_rows) {
      // In any other columns, two flags could pass for a few couples with numbers.
      const bool has_many_parents = 10 * descent.different_parents >= std::max<std::size_t>(60, descent.rows);
      return is_usual || descent.has_words || has_many_parents ? descent.verdict() : Verdict::no;
    }
    const bool may_come_later =
        most_rows < sample_rows || descent.children == 0 || (is_usual && !kinship.names_families);
    if (descent.is_refuted() || (!may_come_later && descent.verdict() == Verdict::no)) return Verdict::no;
  }
}

/// The header names the parents, but the persons are in whichever column the parents have their rows.
PedigreeColumns with_persons_of_parents(const Document& document, const TableSample& table,
                                        PedigreeColumns columns) {
  const Descent named(Kinship(document, table, columns, sample_rows));
  std::size_t to_beat = 2 * named.parents_with_rows;
  PedigreeColumns other = columns;
  for (other.person = 0; other.person < std::min(table.header.cells.size(), most_pedigree_columns);
       ++other.person) {
    if (to_beat >= named.parents || names_no_end(table.header.cell(other.person))) continue;
    const Descent descent(Kinship(document, table, other, sample_rows));
    if (descent.faults > 0 || descent.parents_with_rows <= to_beat) continue;
    to_beat = descent.parents_with_rows;
    columns = other;
  }
  return columns;
}

}  // namespace

Kinship::Kinship(const Document& document, const TableSample& table, const PedigreeColumns& columns,
                 std::size_t most_rows) {
  std::vector<NamedRow> rows;
  for (Table body = table.body(document); rows.size() < most_rows && body.next();) {
    if (std::ranges::equal(body.cells(), table.header.cells)) continue;  // From joining two files.
    // pandas writes the numbers of a column with gaps as floats.
    const auto name = [&](std::size_t column) {
      return whole_number_in_float(body.cell(column)).value_or(std::string(body.cell(column)));
    };
    rows.push_back({.family = columns.family ? name(*columns.family) : "",
                    .people = {name(columns.person), name(columns.father), name(columns.mother)},
                    .line = body.line()});
    if (table.dialect.delimiter == ' ' && body.cells().size() <= std::max(columns.father, columns.mother))
      add_fault(body.line(), "the row ends before its father and mother; write 0 for a parent who is unknown",
                none);
  }
  found_mark = clear_unknown_parents(rows);
  names_families = do_families_share_names(rows);

  LabelIndex index(names);
  const auto number_of = [&](const NamedRow& row, std::size_t who) {
    const std::string& name = row.people[who];
    return name.empty() ? none : index.find_or_add(names_families ? row.family + ':' + name : name, names);
  };
  for (const NamedRow& row : rows) {
    entries.push_back({.person = number_of(row, 0), .line = row.line});
    if (names_nobody(row.people[0]) && row.people[0] != "0") {
      add_fault(
          row.line,
          fmt::format("the row names no person; {} stands for an unknown parent", excerpt(row.people[0])),
          none);
    } else if (entries.back().person < with_rows) {
      add_fault(row.line, "has a second row", entries.back().person);
    }
    with_rows = names.size();
  }
  for (std::size_t i = 0; i < rows.size(); ++i)
    entries[i].parents = {number_of(rows[i], 1), number_of(rows[i], 2)};
  find_own_ancestors();
}

void Kinship::add_fault(std::size_t line, std::string_view cause, Vertex person) {
  if (faults++ > 0) return;
  fault = person == none ? std::string(cause) : fmt::format("{} {}", excerpt(names[person]), cause);
  fault_line = line;
}

/// A depth-first search up the generations.
void Kinship::find_own_ancestors() {
  enum class Visit : std::uint8_t { not_yet, open, done };
  std::vector<Visit> visits(with_rows);
  std::vector<const Entry*> entry_of(with_rows);
  for (const Entry& entry : entries) {
    if (entry.person != none) entry_of[entry.person] = &entry;
  }
  for (Vertices path = first_vertices(with_rows); !path.empty();) {
    const Vertex v = path.back();
    if (visits[v] != Visit::not_yet) {
      visits[v] = Visit::done;
      path.pop_back();
      continue;
    }
    visits[v] = Visit::open;
    for (const Vertex parent : entry_of[v]->parents) {
      if (parent >= with_rows) continue;
      if (visits[parent] == Visit::open)
        add_fault(entry_of[v]->line, parent == v ? "is their own parent" : "is their own ancestor", v);
      if (visits[parent] == Visit::not_yet) path.push_back(parent);
    }
  }
}

PedigreeGuess guess_pedigree(const Document& document, const TableSample& table) {
  constexpr std::size_t plinks_width = 6;
  const std::span<const SampleRow> rows = table.rows();
  std::size_t width = 0;
  for (const SampleRow& row : rows) width = std::max(width, row.cells.size());
  const bool has_families = width >= plinks_width || (width > 3 && !ColumnProfile(rows, 0).is_distinct());
  const bool has_ending = document.has_extension(".fam") || document.has_extension(".ped");
  PedigreeGuess guess{.verdict = Verdict::no,
                      .columns = has_families
                                     ? PedigreeColumns{.family = 0, .person = 1, .father = 2, .mother = 3}
                                     : PedigreeColumns()};
  if (std::optional<PedigreeColumns> named = named_pedigree(table.header)) {
    named = with_persons_of_parents(document, table, *named);
    // A table of marriages has fathers and mothers too. And "pid" may be the person or the father.
    const Descent descent(Kinship(document, table, *named, sample_rows));
    const bool names_children = descent.founders + descent.parents_with_rows > 0 ||
                                ColumnProfile(rows, named->person).kind == ColumnProfile::Kind::text;
    guess = {.verdict = names_children ? Verdict::yes : Verdict::maybe, .columns = *named};
    if (descent.faults == 0) return guess;
  }
  std::vector<std::size_t> columns;  // That hold names.
  for (std::size_t column = 0; column < std::min(width, most_pedigree_columns) && !named_ends(table.header);
       ++column) {
    if (!names_no_end(table.has_header() ? table.header.cell(column) : "?") &&
        ColumnProfile(rows, column).kind != ColumnProfile::Kind::measure)
      columns.push_back(column);
  }
  // The nearer the parents stand to the person, the likelier.
  for (const int offset : {1, 2, 3, -2, -3}) {
    for (const std::size_t person : columns) {
      const std::size_t father = person + static_cast<std::size_t>(offset);
      if (std::ranges::count(columns, father) == 0 || std::ranges::count(columns, father + 1) == 0) continue;
      const bool follows_family = offset > 0 && person > 0 && !ColumnProfile(rows, person - 1).is_distinct();
      const PedigreeColumns layout{.family = follows_family ? std::optional(person - 1) : std::nullopt,
                                   .person = person,
                                   .father = father,
                                   .mother = father + 1};
      const Verdict verdict = verdict_by_shape(document, table, layout);
      if (verdict == Verdict::yes || verdict > guess.verdict) guess = {.verdict = verdict, .columns = layout};
      if (verdict == Verdict::yes) return guess;
    }
  }
  if (has_ending) guess.verdict = Verdict::yes;
  return guess;
}

}  // namespace ptolemaic
