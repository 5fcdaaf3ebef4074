// LGL, which igraph writes: a line "# vertex", then a neighbour on each row, perhaps with the edge's weight.
#include <algorithm>
#include <unordered_set>

#include "files/formats/readers.hpp"

namespace ptolemaic {

bool looks_like_lgl(const Document& document) {
  constexpr std::size_t sample_lines = 2000;
  if (document.has_extension(".lgl")) return true;

  // An edge list with comments of one word has two labels in a row, and those words are none of them.
  std::unordered_set<std::string_view> heads;
  std::vector<std::string_view> neighbours;
  std::string_view head;
  bool has_weights = false;
  for (Lines lines(document); lines.number() < sample_lines && lines.next_content("");) {
    const auto words = words_of(lines.text(), 3);
    if (words.size() == 2 && words[0] == "#") {
      heads.insert(head = words[1]);
    } else if (head.empty() || words.size() > 2 || words[0] == head ||
               (words.size() == 2 && !parse_number(words[1]))) {
      return false;
    } else {
      neighbours.push_back(words[0]);
      has_weights = has_weights || words.size() == 2;
    }
  }
  if (heads.size() < 2 || neighbours.empty()) return false;
  return !has_weights ||
         std::ranges::any_of(neighbours, [&](std::string_view label) { return heads.contains(label); });
}

void read_lgl(const Document& document, GraphBuilder& builder) {
  Vertex head = none;
  for (Lines lines(document); lines.next_content("");) {
    const auto words = words_of(lines.text(), 3);
    if (words.size() == 2 && words[0] == "#") {
      head = builder.vertex(words[1], lines.number());
    } else if (head == none || words.size() > 2 || words[0] == "#") {
      document.refuse(lines.number(),
                      "as LGL, expected \"# VERTEX\", or below that a neighbour and perhaps a weight");
    } else {
      builder.add_edge(head, builder.vertex(words[0], lines.number()), lines.number());
    }
  }
}

}  // namespace ptolemaic
