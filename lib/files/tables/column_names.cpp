#include "files/tables/column_names.hpp"

#include <algorithm>
#include <array>

namespace ptolemaic {
namespace {

/// "FromNodeId" and "source_name" become "from" and "source".
std::string stem_of(std::string_view name) {
  std::string key = column_key(name);
  for (const std::string_view filler : {"node", "vertex", "label", "name", "accession", "id"}) {
    if (key.size() > filler.size() && key.ends_with(filler)) key.erase(key.size() - filler.size());
  }
  for (const std::string_view filler : {"node", "vertex", "id"}) {
    if (key.size() > filler.size() + 1 && key.starts_with(filler)) key.erase(0, filler.size());
  }
  return key;
}

/// The column whose name has one of these stems, by the order of the words.
std::optional<std::size_t> column_called(const SampleRow& row,
                                         std::initializer_list<std::string_view> words) {
  constexpr std::size_t most_names = 200;
  std::vector<std::string> stems;
  for (std::size_t column = 0; column < std::min(most_names, row.cells.size()); ++column)
    stems.push_back(stem_of(row.cells[column]));
  for (const std::string_view word : words) {
    if (const auto found = std::ranges::find(stems, word); found != stems.end()) return found - stems.begin();
  }
  return std::nullopt;
}

/// Whether two columns with this word in their names hold some fact about the ends, and not the ends.
bool is_property(std::string_view word) {
  return is_one_of(word, {"date", "time", "year", "valid", "type", "port", "class", "group", "weight",
                          "score", "lat", "lon"});
}

}  // namespace

std::optional<Ends> named_ends(const SampleRow& row) {
  const auto source =
      column_called(row, {"source", "src", "from", "origin", "sender", "tail", "quelle", "von"});
  const auto target = column_called(row, {"target", "tgt", "trg", "dst", "dest", "destination", "to",
                                          "receiver", "recipient", "head", "ziel", "nach"});
  if (source && target) return Ends{*source, *target};

  // These mean ends only beside their own partners: a mail has a subject too. Without Neo4j's "id", start and
  // end would as likely be times.
  for (const auto& [own, partner] : {std::pair("subject", "object"), std::pair("init", "term")}) {
    const auto first = column_called(row, {own});
    if (const auto second = column_called(row, {partner}); first && second) return Ends{*first, *second};
  }
  const auto position = [&](std::string_view start) -> std::size_t {
    return std::ranges::find_if(row.cells,
                                [&](const auto& name) { return column_key(name).starts_with(start); }) -
           row.cells.begin();
  };
  const Ends ends{position("startid"), position("endid")};
  return std::max(ends[0], ends[1]) < row.cells.size() ? std::optional(ends) : std::nullopt;
}

Pairing pairing_of(std::string_view first_name, std::string_view second_name) {
  using Partners = std::pair<std::string_view, std::string_view>;
  const std::string first = column_key(first_name);
  const std::string second = column_key(second_name);
  // The rest of the names must be the same, and no shorter than `shortest`.
  const auto differ_by = [&](Partners partners, std::size_t shortest, bool may_lead) {
    const auto [own, partner] = partners;
    const bool leads = may_lead && first.starts_with(own);
    if (!leads && !first.ends_with(own)) return false;
    const std::string thing = first.substr(leads ? own.size() : 0, first.size() - own.size());
    return thing.size() >= shortest && !is_digit(thing[0]) && !is_property(thing) &&
           second == (leads ? std::string(partner) + thing : thing + std::string(partner));
  };
  for (const Partners& partners : {Partners("from", "to"),
                                   {"source", "target"},
                                   {"src", "dst"},
                                   {"origin", "destination"},
                                   {"start", "end"},
                                   {"parent", "child"},
                                   {"f", "t"}}) {
    if (differ_by(partners, 3, /*may_lead=*/true)) return Pairing::directed;
  }
  for (const auto& [partners, shortest] : {std::pair(Partners("1", "2"), 1),
                                           {{"a", "b"}, 1},
                                           {{"0", "1"}, 3},
                                           {{"u", "v"}, 0},
                                           {{"i", "j"}, 0}}) {
    if (differ_by(partners, shortest, /*may_lead=*/false)) return Pairing::numbered;
  }
  return Pairing::none;
}

std::optional<Ends> paired_ends(const SampleRow& row) {
  constexpr std::size_t most_names = 40;
  for (std::size_t second = 1; second < std::min(row.cells.size(), most_names); ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      if (pairing_of(row.cells[first], row.cells[second]) != Pairing::none) return Ends{first, second};
    }
  }
  return std::nullopt;
}

std::optional<PedigreeColumns> named_pedigree(const SampleRow& row) {
  const auto mother =
      column_called(row, {"mother", "dam", "mat", "maternal", "mom", "mum", "femaleparent", "parent2", "m"});
  const auto father = column_called(
      row, {"father", "sire", "pat", "fat", "paternal", "dad", "maleparent", "parent1", "p", "f"});
  // A single letter counts only with its "id", as in "fid" and "mid".
  const auto is_letter = [&](std::size_t column) { return column_key(row.cells[column]).size() == 1; };
  if (!father || !mother || is_letter(*father) || is_letter(*mother)) return std::nullopt;
  auto family = column_called(row, {"family", "fam", "pedigree", "ped", "kindred", "f"});
  if (family == father || (family && is_letter(*family))) family.reset();
  const auto person = column_called(
      row, {"i", "individual", "ind", "person", "animal", "child", "offspring", "progeny", "id", "name"});
  const std::size_t first_parent = std::min(*father, *mother);
  if (!person && first_parent == 0) return std::nullopt;
  return PedigreeColumns{
      .family = family, .person = person.value_or(first_parent - 1), .father = *father, .mother = *mother};
}

std::string name_columns(const SampleRow& header, Ends ends) {
  const auto name = [&](std::size_t column) {
    return header.cell(column).empty() ? std::to_string(column + 1) : excerpt(header.cell(column));
  };
  return fmt::format("{} and {}", name(ends[0]), name(ends[1]));
}

bool names_a_vertex(std::string_view name) {
  return is_one_of(column_key(name), {"id", "label", "name", "node", "vertex", "nodeid", "vertexid"});
}

bool names_rows(std::string_view name) {
  return is_one_of(column_key(name), {"id", "edge", "edgeid", "index"});
}

bool names_no_end(std::string_view name) {
  return name.empty() || is_one_of(column_key(name), {"weight", "type", "time", "date", "year"});
}

}  // namespace ptolemaic
