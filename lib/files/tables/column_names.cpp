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

  // Neo4j's. Without the "id" they would as likely be times.
  const auto position = [&](std::string_view key) {
    return static_cast<std::size_t>(
        std::ranges::find_if(row.cells,
                             [&](const std::string& name) { return column_key(name).starts_with(key); }) -
        row.cells.begin());
  };
  if (const Ends ends{position("startid"), position("endid")}; std::max(ends[0], ends[1]) < row.cells.size())
    return ends;
  return std::nullopt;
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

}  // namespace ptolemaic
