// TGF, the Trivial Graph Format of yEd: rows of id and label, a line "#", then rows of two ids.
#include <algorithm>
#include <unordered_set>

#include "files/formats/readers.hpp"

namespace ptolemaic {

bool looks_like_tgf(const Document& document) {
  if (document.has_extension(".tgf")) return true;
  if (document.text.find("\n#\n") == std::string_view::npos) return false;

  // An edge list may have an empty comment too. Its rows above would name each other's first labels, and not
  // count up.
  std::unordered_set<std::string_view> ids;
  std::vector<std::string_view> labels;
  bool counts_up = true;
  Lines lines(document);
  while (lines.next_content("") && lines.text() != "#") {
    std::string_view rest = lines.text();
    const std::string_view id = take_word(rest);
    if (id.starts_with('#') || !ids.insert(id).second) return false;
    counts_up = counts_up && parse_count(id) == ids.size();
    if (trimmed(rest) != id) labels.push_back(take_word(rest));
  }
  const auto is_id = [&](std::string_view word) { return ids.contains(word); };
  std::size_t edges = 0;
  for (; lines.next_content(""); ++edges) {
    std::string_view rest = lines.text();
    const std::string_view from = take_word(rest);
    const std::string_view to = take_word(rest);
    if (!is_id(from) || !is_id(to)) return false;
  }
  return edges > 0 && (std::ranges::none_of(labels, is_id) || (counts_up && 2 * edges >= ids.size()));
}

void read_tgf(const Document& document, GraphBuilder& builder) {
  VertexAttributes attributes(document, builder);
  attributes.prefer_labels_from("label");
  Lines lines(document);
  const auto line = [&] { return lines.number(); };
  while (lines.next_content("") && lines.text() != "#") {
    std::string_view rest = lines.text();
    const Vertex v = builder.declare(take_word(rest), line);
    if (!rest.empty()) attributes.set(v, "label", trimmed(rest), line);
  }
  while (lines.next_content("")) {
    std::string_view rest = lines.text();
    const Vertex source = builder.declared(take_word(rest), line);
    builder.add_edge(source, builder.declared(take_word(rest), line), lines.number());
  }
  attributes.finish();
}

}  // namespace ptolemaic
