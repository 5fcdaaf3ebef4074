// Rows of person, father and mother, as in PLINK's .fam and .ped.
//
// Each couple becomes a vertex, joined to both parents and to each of their children. The cycles of that
// graph are the loops of the pedigree. Only a person can be taken out to break one, so the couples are
// protected.
#include <algorithm>
#include <map>
#include <set>

#include "files/formats/readers.hpp"
#include "files/tables/sample.hpp"

namespace ptolemaic {
namespace {

struct PedigreeColumns {
  std::size_t rows_above = 0;
  std::optional<std::size_t> family = {};
  std::size_t person = 0;
  std::size_t father = 1;
  std::size_t mother = 2;
};

constexpr PedigreeColumns with_family{.family = 0, .person = 1, .father = 2, .mother = 3};

bool is_unknown(std::string_view parent) {
  return is_missing_mark(parent) ||
         is_one_of(lowercase(parent), {"", "0", "0.0", ".", "-", "?", "-9", "unknown"});
}

std::optional<PedigreeColumns> named_columns(std::span<const SampleRow> rows) {
  constexpr std::size_t most_rows_above = 12;
  for (std::size_t top = 0; top < std::min(most_rows_above, rows.size()); ++top) {
    const auto column = [&](std::initializer_list<std::string_view> words) -> std::optional<std::size_t> {
      for (const std::string_view word : words) {
        const auto found = std::ranges::find_if(rows[top].cells, [&](const std::string& name) {
          return is_one_of(column_key(name), {word, std::string(word) + "id"});
        });
        if (found != rows[top].cells.end()) return found - rows[top].cells.begin();
      }
      return std::nullopt;
    };
    const auto mother = column({"mother", "dam", "mat", "maternal", "mom", "mid"});
    const auto father = column({"father", "sire", "pat", "paternal", "dad", "pid", "fid"});
    if (!father || !mother) continue;
    auto family = column({"family", "fam", "pedigree", "ped", "kindred", "fid"});
    if (family == father) family.reset();
    const auto person = column(
        {"iid", "individual", "ind", "person", "animal", "child", "offspring", "progeny", "id", "name"});
    if (!person && std::min(*father, *mother) == 0) continue;
    return PedigreeColumns{.rows_above = top + 1,
                           .family = family,
                           .person = person.value_or(std::min(*father, *mother) - 1),
                           .father = *father,
                           .mother = *mother};
  }
  return std::nullopt;
}

/// What the rows show when they are read by some columns.
struct Kinship {
  Kinship(std::span<const SampleRow> rows, const PedigreeColumns& columns) {
    using Name = std::pair<std::string_view, std::string_view>;
    const auto name = [&](const SampleRow& row, std::size_t column) {
      return Name(columns.family ? row.cell(*columns.family) : "", row.cell(column));
    };
    rows = rows.subspan(columns.rows_above);
    std::set<Name> persons;
    std::set<Name> fathers;
    for (const SampleRow& row : rows) {
      is_consistent = persons.insert(name(row, columns.person)).second &&
                      !is_unknown(row.cell(columns.person)) && is_consistent;
      if (!is_unknown(row.cell(columns.father))) fathers.insert(name(row, columns.father));
    }
    for (const SampleRow& row : rows) {
      is_consistent = is_consistent && !fathers.contains(name(row, columns.mother));
      founders += is_unknown(row.cell(columns.father)) && is_unknown(row.cell(columns.mother)) ? 1 : 0;
      children += !is_unknown(row.cell(columns.father)) && !is_unknown(row.cell(columns.mother)) ? 1 : 0;
      for (const std::size_t parent : {columns.father, columns.mother}) {
        parents += is_unknown(row.cell(parent)) ? 0 : 1;
        parents_with_rows += persons.contains(name(row, parent)) ? 1 : 0;
      }
    }
  }

  [[nodiscard]] bool is_convincing() const {
    return is_consistent && founders >= 2 && children > 0 && 5 * parents_with_rows >= 4 * parents;
  }

  bool is_consistent = true;  ///< Each person has one row, and no father is a mother.
  std::size_t founders = 0;
  std::size_t children = 0;
  std::size_t parents = 0;  ///< Counted once for each child.
  std::size_t parents_with_rows = 0;
};

/// A header of unknown words stands above numbers, or is the only row whose parents are nobody.
PedigreeColumns below_any_header(std::span<const SampleRow> rows, PedigreeColumns columns,
                                 ReadOptions::Choice header) {
  PedigreeColumns below = columns;
  below.rows_above = 1;
  if (header != ReadOptions::Choice::detect) return header == ReadOptions::Choice::yes ? below : columns;
  const ColumnProfile persons(rows.subspan(1), columns.person);
  const auto is_nobody = [&](std::size_t column) {
    return !is_unknown(rows[0].cell(column)) && !is_numeric(rows[0].cell(column)) &&
           !persons.values.contains(rows[0].cell(column));
  };
  const Kinship rest(rows, below);
  const bool is_odd_row = (persons.kind == ColumnProfile::Kind::whole && persons.filled > 0) ||
                          (rest.is_convincing() && rest.parents == rest.parents_with_rows);
  return is_odd_row && is_nobody(columns.father) && is_nobody(columns.mother) ? below : columns;
}

std::optional<PedigreeColumns> evident_columns(const Document& document, std::span<const SampleRow> rows) {
  if (rows.empty()) return std::nullopt;
  if (const auto named = named_columns(rows); named && document.options.header != ReadOptions::Choice::no)
    return named;
  for (const PedigreeColumns& layout : {with_family, PedigreeColumns()}) {
    const PedigreeColumns columns = below_any_header(rows, layout, document.options.header);
    if (Kinship(rows, columns).is_convincing()) return columns;
  }
  return std::nullopt;
}

class PedigreeReader {
 public:
  PedigreeReader(const Document& document, GraphBuilder& builder)
      : document_(document), builder_(builder), dialect_(detect_dialect(document)) {}

  void read() {
    const std::vector<SampleRow> rows = sample_of(document_, dialect_);
    if (!rows.empty())
      columns_ = evident_columns(document_, rows)
                     .value_or(below_any_header(rows, likely_layout(rows), document_.options.header));
    names_families_ = columns_.family && do_families_share_names();
    // The persons come first, in the order of their rows, so that no couple can take one's label.
    for_each_row([&](const Table& row) { add_person(row); });
    for_each_row([&](const Table& row) {
      for (const std::size_t parent : {columns_.father, columns_.mother}) person_in(row, parent);
    });
    for_each_row([&](const Table& row) { join_to_parents(row); });
    if (document_.options.format.empty())
      document_.note(0,
                     "taken for a pedigree, in which each couple is a protected vertex; if its rows are "
                     "edges, pass --columns 1,2");
  }

 private:
  static PedigreeColumns likely_layout(std::span<const SampleRow> rows) {
    constexpr std::size_t plinks_width = 6;
    const std::size_t width = rows.back().cells.size();
    return width >= plinks_width || (width > 3 && !ColumnProfile(rows, 0).is_distinct()) ? with_family
                                                                                         : PedigreeColumns();
  }

  template <typename Visit>
  void for_each_row(Visit visit) const {
    Table table(document_, dialect_);
    for (std::size_t row = 0; table.next(); ++row) {
      if (row >= columns_.rows_above) visit(table);
    }
  }

  [[nodiscard]] bool do_families_share_names() const {
    std::map<std::string, std::string> family_of;
    bool do_share = false;
    for_each_row([&](const Table& row) {
      const std::string family(row.cell(columns_.family.value_or(0)));
      do_share =
          family_of.try_emplace(std::string(row.cell(columns_.person)), family).first->second != family ||
          do_share;
    });
    return do_share;
  }

  /// `none` for an unknown parent. pandas writes the numbers of a column with gaps as floats.
  Vertex person_in(const Table& row, std::size_t column) {
    if (is_unknown(row.cell(column))) return none;
    const std::string name = whole_number_in_float(row.cell(column)).value_or(std::string(row.cell(column)));
    return builder_.vertex(
        names_families_ ? fmt::format("{}:{}", row.cell(columns_.family.value_or(0)), name) : name,
        row.line());
  }

  void add_person(const Table& row) {
    if (dialect_.delimiter == ' ' && row.cells().size() <= std::max(columns_.father, columns_.mother))
      document_.refuse(row.line(),
                       "the row ends before its father and mother; write 0 for a parent who is unknown");
    const Vertex next = builder_.size();
    const Vertex person = person_in(row, columns_.person);
    if (person == none)
      document_.refuse(row.line(), "the row names no person; {} stands for an unknown parent",
                       excerpt(row.cell(columns_.person)));
    if (person != next)
      document_.refuse(row.line(), "{} has a second row", excerpt(builder_.labels()[person]));
  }

  void join_to_parents(const Table& row) {
    const Vertex child = person_in(row, columns_.person);
    const Vertex father = person_in(row, columns_.father);
    const Vertex mother = person_in(row, columns_.mother);
    if (father == none && mother == none) return;
    if (father == child || mother == child)
      document_.refuse(row.line(), "{} is their own parent", excerpt(builder_.labels()[child]));
    // Two children of an unknown parent are not known to have the same one.
    const bool is_known = father != none && mother != none;
    const auto [couple, is_new] =
        couples_.try_emplace(is_known ? Edge(std::minmax(father, mother)) : Edge(child, none));
    if (is_new) couple->second = add_couple(father, mother, child, row.line());
    builder_.add_edge(couple->second, child, row.line());
  }

  Vertex add_couple(Vertex father, Vertex mother, Vertex child, std::size_t line) {
    const auto name = [&](Vertex v) {
      return v == none ? fmt::format("({}'s parent)", builder_.labels()[child])
                       : std::string(builder_.labels()[v]);
    };
    std::string label = name(father) + " × " + name(mother);
    while (builder_.find(label) != none) label += '\'';
    const Vertex couple = builder_.vertex(label, line);
    builder_.protect(couple);
    for (const Vertex parent : {father, mother}) {
      if (parent != none) builder_.add_edge(parent, couple, line);
    }
    return couple;
  }

  const Document& document_;
  GraphBuilder& builder_;
  Dialect dialect_;
  PedigreeColumns columns_;
  bool names_families_ = false;
  std::map<Edge, Vertex> couples_;
};

}  // namespace

bool looks_like_pedigree(const Document& document) {
  const Dialect dialect = detect_dialect(document);
  const std::vector<SampleRow> rows = sample_of(document, dialect);
  const std::optional<PedigreeColumns> columns = evident_columns(document, rows);
  if (!columns) return document.has_extension(".fam") || document.has_extension(".ped");
  // Between spaces, a lone label is an isolated vertex and no founder. And a table of marriages has fathers
  // and mothers too.
  const Kinship kinship(rows, *columns);
  const auto is_full = [&](const SampleRow& row) {
    return dialect.delimiter != ' ' || row.cells.size() > columns->mother;
  };
  return std::ranges::all_of(std::span(rows).subspan(columns->rows_above), is_full) &&
         (kinship.founders > 0 || kinship.parents_with_rows > 0 ||
          ColumnProfile(std::span(rows).subspan(columns->rows_above), columns->person).kind ==
              ColumnProfile::Kind::text);
}

void read_pedigree(const Document& document, GraphBuilder& builder) {
  PedigreeReader(document, builder).read();
}

}  // namespace ptolemaic
