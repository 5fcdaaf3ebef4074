#include "files/tables/column_names.hpp"

#include <algorithm>
#include <array>

namespace ptolemaic {
namespace {

/// "FromNodeId" and "source_name" become "from" and "source".
std::string stem_of(std::string_view name) {
  std::string key = column_key(name);
  for (const std::string_view filler : {"node", "vertex", "label", "name", "id"}) {
    if (key.size() > filler.size() && key.ends_with(filler)) key.erase(key.size() - filler.size());
  }
  for (const std::string_view filler : {"node", "vertex", "id"}) {
    if (key.size() > filler.size() + 1 && key.starts_with(filler)) key.erase(0, filler.size());
  }
  return key;
}

template <typename Matches>
std::optional<Ends> columns_where(const SampleRow& row, std::string_view first, std::string_view second,
                                  Matches matches) {
  const auto position = [&](std::string_view word) {
    return static_cast<std::size_t>(
        std::ranges::find_if(row.cells, [&](const std::string& name) { return matches(name, word); }) -
        row.cells.begin());
  };
  const Ends ends{position(first), position(second)};
  return std::max(ends[0], ends[1]) < row.cells.size() ? std::optional(ends) : std::nullopt;
}

/// Whether two columns with this word in their names hold some fact about the ends, and not the ends.
bool is_property(std::string_view word) {
  return is_one_of(word, {"date", "time", "year", "valid", "type", "port", "class", "group", "weight",
                          "score", "lat", "lon", "x", "y", "t"});
}

}  // namespace

std::optional<Ends> named_ends(const SampleRow& row) {
  std::array<std::optional<std::size_t>, 2> found;
  for (std::size_t column = row.cells.size(); column-- > 0;) {
    const std::string stem = stem_of(row.cells[column]);
    if (is_one_of(stem, {"source", "src", "from", "origin", "sender", "tail", "quelle", "von"}))
      found[0] = column;
    if (is_one_of(stem, {"target", "tgt", "trg", "dst", "dest", "destination", "to", "receiver", "recipient",
                         "head", "ziel", "nach"}))
      found[1] = column;
  }
  if (found[0] && found[1]) return Ends{*found[0], *found[1]};

  // These mean ends only beside their own partners: a mail has a subject too. Without Neo4j's "id", start and
  // end would as likely be times.
  for (const auto& [first, second] : {std::pair("subject", "object"), std::pair("init", "term")}) {
    if (const auto ends = columns_where(
            row, first, second, [](const std::string& name, auto word) { return stem_of(name) == word; }))
      return ends;
  }
  return columns_where(row, "startid", "endid",
                       [](const std::string& name, auto word) { return column_key(name).starts_with(word); });
}

std::optional<Ends> paired_ends(const SampleRow& row) {
  for (std::size_t first = 0; first < std::min<std::size_t>(row.cells.size(), 20); ++first) {
    for (std::size_t second = first + 1; second < std::min<std::size_t>(row.cells.size(), 20); ++second) {
      const std::string a = column_key(row.cells[first]);
      const std::string b = column_key(row.cells[second]);
      if (a.empty() || a.size() != b.size() || is_digit(a[0]) ||
          a.compare(0, a.size() - 1, b, 0, b.size() - 1) != 0)
        continue;
      const std::string last{a.back(), b.back()};
      if (last == "uv" || last == "ij" || (a.size() > 1 && (last == "12" || last == "ab")))
        return Ends{first, second};
    }
  }
  return std::nullopt;
}

std::optional<Ends> qualified_ends(const SampleRow& row) {
  constexpr std::size_t most_names = 40;
  constexpr std::array<std::pair<std::string_view, std::string_view>, 8> partners{{{"from", "to"},
                                                                                   {"source", "target"},
                                                                                   {"src", "dst"},
                                                                                   {"origin", "destination"},
                                                                                   {"start", "end"},
                                                                                   {"parent", "child"},
                                                                                   {"f", "t"},
                                                                                   {"0", "1"}}};
  const auto has_key = [](const std::string& name, std::string_view key) { return column_key(name) == key; };
  for (const std::string& name : std::span(row.cells).first(std::min(most_names, row.cells.size()))) {
    const std::string key = column_key(name);
    for (const auto& [own, partner] : partners) {
      const bool leads = key.starts_with(own) && own != "0";
      if (!leads && !key.ends_with(own)) continue;
      const std::string thing = key.substr(leads ? own.size() : 0, key.size() - own.size());
      if (thing.size() < 3 || is_digit(thing[0]) || is_property(thing)) continue;
      if (const auto ends = columns_where(
              row, key, leads ? std::string(partner) + thing : thing + std::string(partner), has_key))
        return ends;
    }
  }
  return std::nullopt;
}

bool names_a_vertex(std::string_view name) {
  return is_one_of(column_key(name), {"id", "label", "name", "node", "vertex", "nodeid", "vertexid"});
}

}  // namespace ptolemaic
