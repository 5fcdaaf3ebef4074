// GDF, which Gephi writes: a table of vertices under "nodedef>", and one of edges under "edgedef>".
#include <algorithm>

#include "files/formats/readers.hpp"

namespace ptolemaic {
namespace {

/// The cells between commas. Single or double quotes protect those.
std::vector<std::string_view> cells_of(const Document& document, const Lines& lines, std::string_view row) {
  std::vector<std::string_view> cells;
  for (std::size_t comma = 0; comma != std::string_view::npos;
       row.remove_prefix(std::min(row.size(), comma + 1))) {
    row = trimmed(row);
    const bool quoted = row.starts_with('\'') || row.starts_with('"');
    std::size_t close = 0;
    // An apostrophe inside a name is followed by more of it.
    while (quoted &&
           (close == 0 || !(close + 1 == row.size() || row[close + 1] == ',' || is_blank(row[close + 1])))) {
      close = row.find(row[0], close + 1);
      if (close == std::string_view::npos) document.refuse(lines.number(), "a quote is never closed");
    }
    comma = row.find(',', close);
    cells.push_back(quoted ? row.substr(1, close - 1) : trimmed(row.substr(0, comma)));
  }
  return cells;
}

constexpr std::size_t keyword_length = std::string_view("nodedef>").size();

bool starts_table(std::string_view line, std::string_view keyword) {
  return equal_ignoring_case(line.substr(0, keyword_length), keyword);
}

}  // namespace

bool looks_like_gdf(const Document& document) {
  Lines lines(document);
  return lines.next_content("#") && starts_table(lines.text(), "nodedef>");
}

void read_gdf(const Document& document, GraphBuilder& builder) {
  if (!looks_like_gdf(document)) document.refuse(0, "does not begin with \"nodedef>\", as GDF does");
  VertexAttributes attributes(document, builder);
  attributes.prefer_labels_from("label");
  Lines lines(document);
  const auto line = [&] { return lines.number(); };
  lines.next_content("#");
  std::vector<std::string_view> names = cells_of(document, lines, lines.text().substr(keyword_length));
  for (std::string_view& name : names) name = take_word(name);  // A type follows.

  while (lines.next_content("") && !starts_table(lines.text(), "edgedef>")) {
    const auto cells = cells_of(document, lines, lines.text());
    const Vertex v = builder.declare(cells[0], line);
    for (std::size_t i = 0; i < std::min(cells.size(), names.size()); ++i)
      attributes.set(v, names[i], cells[i], line);
  }
  names = cells_of(document, lines,
                   starts_table(lines.text(), "edgedef>") ? lines.text().substr(keyword_length) : "");
  const auto names_direction = [](std::string_view name) {
    return equal_ignoring_case(take_word(name), "directed");
  };
  const std::size_t direction = std::ranges::find_if(names, names_direction) - names.begin();
  const bool has_directions = direction < names.size();
  const bool is_directed_by_default = has_directions && lowercase(names[direction]).ends_with("true");
  while (lines.next_content("")) {
    const auto cells = cells_of(document, lines, lines.text());
    if (cells.size() < 2) document.refuse(lines.number(), "an edge needs two ends");
    const std::string_view flag = has_directions && direction < cells.size() ? cells[direction] : "";
    builder.mark_directed(flag.empty() ? is_directed_by_default
                                       : equal_ignoring_case(flag, "true") || flag == "1");
    const Vertex source = builder.declared(cells[0], line);
    builder.add_edge(source, builder.declared(cells[1], line), lines.number());
  }
  attributes.finish();
}

}  // namespace ptolemaic
