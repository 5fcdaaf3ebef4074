#include "pictures/exports.hpp"

#include "core/support/text.hpp"
#include "files/io/encoding.hpp"

namespace ptolemaic {

std::string clique_of(const View::Item& item) {
  std::vector<std::string> words;
  for (const View::Member& member : item.clique) words.push_back(label_as_word(member.label));
  return joined(words, " ");
}

std::string defused(std::string_view text) {
  const std::string_view content = trimmed(text);
  const bool formula =
      !content.empty() && (std::string_view("=+-@").find(content[0]) != std::string_view::npos ||
                           text[0] == '\t' || text[0] == '\r');
  return (formula ? "'" : "") + std::string(text);
}

std::string csv_cell(std::string_view text) {
  std::string cell = "\"";
  for (const char c : defused(text)) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

std::string tsv_cell(std::string_view text) {
  const std::string cell =
      text.empty() || (text[0] == '"' && std::ranges::none_of(text, [](unsigned char c) { return c < ' '; }))
          ? std::string(text)
          : label_as_line(text);
  return cell.find('"') != std::string::npos ? csv_cell(cell) : defused(cell);
}

std::string xml_escaped(std::string_view text) {
  constexpr char32_t control_pictures = 0x2400;
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const auto c = static_cast<unsigned char>(text[at]);
    if (std::string_view("&<>\"'\t\n\r").find(text[at]) != std::string_view::npos) {
      result += fmt::format("&#{};", c);
    } else if (c < ' ') {
      append_utf8(control_pictures + c, result);
    } else if (text.substr(at, 3) == "\uffff" || text.substr(at, 3) == "\ufffe") {
      result += "\ufffd";
      at += 2;
    } else {
      result += text[at];
    }
  }
  return result;
}

std::string to_labels(const View& view) {
  std::string text;
  for (const View::Item& item : view.items)
    text += (view.has_cliques ? clique_of(item) : label_as_line(item.id)) + '\n';
  return text;
}

std::string to_vertex_csv(const View& view) {
  std::string text = "label,weight\n";
  for (const View::Item& item : view.items) text += fmt::format("{},{}\n", csv_cell(item.id), item.weight);
  return text;
}

std::string to_edge_csv(const View& view, const Notes& notes) {
  std::string text =
      view.has_cliques ? "Source,Target,Source clique,Target clique,Type\n" : "Source,Target,Type\n";
  Flags linked(view.items.size());
  for (const auto& [u, v] : view.links) {
    linked[u] = linked[v] = 1;
    text += csv_cell(view.items[u].id) + ',' + csv_cell(view.items[v].id);
    if (view.has_cliques)
      text += ',' + csv_cell(clique_of(view.items[u])) + ',' + csv_cell(clique_of(view.items[v]));
    text += view.directed ? ",Directed\n" : ",Undirected\n";
  }
  const Vertices lone = listed(linked, false);
  for (const Vertex v : lone)
    text += csv_cell(view.items[v].id) +
            (view.has_cliques ? ",," + csv_cell(clique_of(view.items[v])) + ",,\n" : ",,\n");
  if (!lone.empty())
    notes(fmt::format("{} without an edge, which Gephi skips; --as graphml keeps those",
                      counted(lone.size(), "row has a vertex", "rows have a vertex")));
  return text;
}

std::string to_graphml(const View& view) {
  std::string text =
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml "
      "xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n";
  const auto declare = [&](std::string_view name, std::string_view type) {
    text += fmt::format("  <key id=\"{0}\" for=\"node\" attr.name=\"{0}\" attr.type=\"{1}\"/>\n", name, type);
  };
  declare("weight", "double");
  declare("status", "string");
  const bool has_protected = std::ranges::any_of(view.items, &View::Item::is_protected);
  if (has_protected) declare("protected", "boolean");
  if (view.has_cliques) declare("clique", "string");
  // Gephi would take an attribute "x" for a position.
  const std::string_view value_key = view.directed ? "z" : "lp";
  if (view.directed || (!view.items.empty() && view.items[0].value)) declare(value_key, "double");
  text += fmt::format("  <graph edgedefault=\"{}\">\n", view.directed ? "directed" : "undirected");
  for (const View::Item& item : view.items) {
    text += fmt::format(R"(    <node id="{}"><data key="weight">{}</data><data key="status">{}</data>)",
                        xml_escaped(item.id), item.weight, look_of(item.status).name);
    if (has_protected) text += fmt::format(R"(<data key="protected">{}</data>)", item.is_protected);
    if (view.has_cliques)
      text += fmt::format(R"(<data key="clique">{}</data>)", xml_escaped(clique_of(item)));
    if (item.value) text += fmt::format(R"(<data key="{}">{}</data>)", value_key, *item.value);
    text += "</node>\n";
  }
  for (const auto& [u, v] : view.links) {
    text += fmt::format("    <edge source=\"{}\" target=\"{}\"/>\n", xml_escaped(view.items[u].id),
                        xml_escaped(view.items[v].id));
  }
  return text + "  </graph>\n</graphml>\n";
}

std::string to_dimacs(const View& view) {
  std::string text;
  for (std::size_t v = 0; v < view.items.size(); ++v) {
    text += fmt::format("c {} is {}\n", v + 1,
                        view.has_cliques ? clique_of(view.items[v]) : label_as_line(view.items[v].id));
  }
  text += fmt::format("p edge {} {}\n", view.items.size(), view.links.size());
  const bool weighted =
      std::ranges::any_of(view.items, [](const View::Item& item) { return item.weight != 1; });
  for (std::size_t v = 0; weighted && v < view.items.size(); ++v)
    text += fmt::format("n {} {}\n", v + 1, view.items[v].weight);
  for (const auto& [u, v] : view.links) text += fmt::format("e {} {}\n", u + 1, v + 1);
  return text;
}

std::string to_graph6(const View& view) {
  constexpr std::size_t most_vertices = 30'000;
  constexpr std::size_t bits = 6;
  const std::size_t n = view.items.size();
  if (n > most_vertices)
    refuse("graph6 takes space for every pair of the {} vertices; above {}, use --as dimacs", n,
           most_vertices);
  if (std::ranges::adjacent_find(view.links) != view.links.end() ||
      std::ranges::any_of(view.links, [](Edge link) { return link.first == link.second; }))
    refuse("graph6 cannot hold a loop or a repeated edge; use --as dimacs or --as graphml");
  std::string codes = n < 63 ? std::string(1, static_cast<char>(n))
                             : std::string{63, static_cast<char>(n >> 12U),
                                           static_cast<char>(n >> bits & 63U), static_cast<char>(n & 63U)};
  const std::size_t start = codes.size();
  codes.resize(start + ((view.directed ? n * n : n * (n - 1) / 2) + bits - 1) / bits);
  for (const auto& [u, v] : view.links) {
    const std::size_t bit = view.directed ? u * n + v : std::size_t{v} * (v - 1) / 2 + u;
    codes[start + bit / bits] = static_cast<char>(codes[start + bit / bits] | 32 >> (bit % bits));
  }
  for (char& code : codes) code = static_cast<char>(code + '?');
  return (view.directed ? "&" : "") + codes + '\n';
}

}  // namespace ptolemaic
