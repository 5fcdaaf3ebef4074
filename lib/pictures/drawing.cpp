#include "pictures/drawing.hpp"

#include <set>

#include "core/support/text.hpp"
#include "pictures/exports.hpp"

namespace ptolemaic {
namespace {

using Status = View::Status;

/// For an HTML-like label, in which Graphviz also expands backslashes.
std::string label_text(std::string_view label) {
  constexpr std::size_t longest = 40;
  const std::string_view shown = first_characters(label, longest);
  std::string text;
  for (const char c : xml_escaped(label_as_word(shown) + (shown.size() < label.size() ? "…" : ""))) {
    text += c == '\\' ? std::string("\\\\") : std::string(1, c);
  }
  return text;
}

std::string clique_text(const View::Item& item) {
  constexpr std::size_t most_labels = 12;
  constexpr std::size_t line_width = 18;
  std::string text;
  std::size_t width = 0;
  for (const View::Member& member : std::span(item.clique).first(std::min(item.clique.size(), most_labels))) {
    const bool wraps = width > 0 && width + member.label.size() > line_width;
    if (width > 0) text += wraps ? ",<br/>" : ", ";
    width = (wraps ? 0 : width) + member.label.size() + 2;
    const std::string label =
        member.is_deleted ? "<s>" + label_text(member.label) + "</s>" : label_text(member.label);
    text += member.is_own ? "<b>" + label + "</b>" : label;
  }
  if (item.clique.size() > most_labels)
    text += fmt::format("<br/>and {} more", item.clique.size() - most_labels);
  return text;
}

/// A heavy outline repeats what the colour says.
std::string node_line(const View& view, std::size_t index, bool weighted) {
  const View::Item& item = view.items[index];
  std::vector<std::string> details;
  if (view.has_cliques) details.push_back("#" + item.id);
  if (item.is_protected)
    details.emplace_back("protected");
  else if (weighted && (item.weight != 0 || !view.has_cliques))
    details.push_back(fmt::format("w {:.4g}", item.weight));
  if (item.value) details.push_back(fmt::format("{} {:.2g}", view.directed ? "z" : "x", *item.value));
  std::string label = view.has_cliques ? clique_text(item) : label_text(item.id);
  if (!details.empty())
    label += fmt::format(R"(<br/><font point-size="9">{}</font>)", joined(details, " · "));
  if (view.directed && item.status != Status::kept)
    label += fmt::format(R"(<br/><font point-size="9">{}</font>)", look_of(item.status).name);
  return fmt::format("  n{} [label=<{}>, fillcolor=\"{}\", penwidth={}, style=\"filled,rounded{}\"{}];\n",
                     index, label, look_of(item.status).colour, item.status == Status::kept ? 1 : 2.5,
                     item.cut_off ? ",dashed" : "",
                     item.is_centre ? R"(, peripheries=3, color="#D55E00")" : "");
}

std::string link_line(const View& view, Edge link) {
  const Status a = view.items[link.first].status;
  const Status b = view.items[link.second].status;
  const auto gone = [](Status status) {
    return status != Status::kept && status != Status::witness && status != Status::put_back;
  };
  std::string_view style;
  if (gone(a) || gone(b)) style = R"( [color="#BBBBBB", style=dashed])";
  if ((a == Status::witness && b == Status::witness) ||
      (view.items[link.first].is_in_obstruction && view.items[link.second].is_in_obstruction))
    style = R"( [color="#0072B2", penwidth=3])";
  return fmt::format("  n{} {} n{}{};\n", link.first, view.directed ? "->" : "--", link.second, style);
}

std::vector<std::string> legend_notes(const View& view, bool weighted) {
  if (view.items.empty()) return {"Nothing to draw: " + xml_escaped(view.why_empty) + "."};
  const auto any = [&](auto holds) { return std::ranges::any_of(view.items, holds); };
  std::vector<std::string> notes;
  if (view.has_cliques)
    notes.emplace_back("Arcs lead to smaller cliques. Bold: the node's own members. #: its index.");
  if (any([](const View::Item& item) { return std::ranges::any_of(item.clique, &View::Member::is_deleted); }))
    notes.emplace_back("Struck out: deleted by the final answer.");
  std::vector<std::string> figures;
  if (weighted) figures.emplace_back("w: weight.");
  if (view.items[0].value)
    figures.emplace_back(view.directed ? "z: value in the LP." : "x: value in the first LP.");
  if (!figures.empty()) notes.push_back(joined(figures, " "));
  if (any(&View::Item::is_centre)) notes.emplace_back("Triple outline: the centre.");
  if (any(&View::Item::cut_off)) notes.emplace_back("Dashed outline: has neighbours that are not shown.");
  return notes;
}

/// A title may hold labels, and be long.
std::string title_text(std::string_view title) {
  constexpr std::size_t line_width = 100;
  std::string text;
  std::size_t width = 0;
  for (const char c : xml_escaped(title)) {
    const bool wraps = c == ' ' && width > line_width;
    width = wraps ? 0 : width + 1;
    text += wraps ? std::string("<br/>") : std::string(c == '\\' ? 2 : 1, c);
  }
  return text;
}

std::string legend(const View& view, bool weighted) {
  std::set<Status> statuses;
  for (const View::Item& item : view.items) statuses.insert(item.status);
  if (statuses == std::set{Status::kept}) statuses.clear();
  std::string swatches;
  for (const Status status : statuses)
    swatches += fmt::format(R"(<td bgcolor="{}" border="1">{}</td>)", look_of(status).colour,
                            look_of(status).meaning);
  const auto row = [&](const std::string& text) {
    return text.empty() ? ""
                        : fmt::format(R"(<tr><td colspan="{}">{}</td></tr>)",
                                      std::max<std::size_t>(1, statuses.size()), text);
  };
  return fmt::format(R"(<table border="0" cellspacing="6" cellpadding="3">{}{}{}</table>)",
                     row("<b>" + title_text(view.title) + "</b>"),
                     swatches.empty() ? "" : "<tr>" + swatches + "</tr>",
                     row(joined(legend_notes(view, weighted), "<br/>")));
}

}  // namespace

std::string to_dot(const View& view, Layout layout) {
  const bool weighted = view.directed || std::ranges::any_of(view.items, [](const View::Item& item) {
                          return item.weight != 1;
                        });
  // A digraph has few layers and long ones, so they stand as columns.
  std::string text =
      fmt::format("{} {{\n  graph [layout={}, {}];\n", view.directed ? "digraph" : "graph", engine_of(layout),
                  layout == Layout::layers ? "rankdir=LR, ranksep=1.4, nodesep=0.1"
                                           : R"(overlap=false, sep="+6", splines=true, start=1)");
  if (view.links.size() > 300 || (view.directed && layout != Layout::layers))
    text += "  graph [splines=line];\n";
  text += fmt::format(
      "  graph [fontname=Helvetica, fontsize=11, bgcolor=white, outputorder=edgesfirst, label=<{}>];\n",
      legend(view, weighted));
  text +=
      "  node [shape=box, fontname=Helvetica, fontsize=12, width=0.3, height=0.3, margin=\"0.08,0.04\"];\n";
  text += "  edge [color=\"#444444\", arrowsize=0.6];\n";
  for (std::size_t i = 0; i < view.items.size(); ++i) text += node_line(view, i, weighted);
  for (const Edge& link : view.links) text += link_line(view, link);
  return text + "}\n";
}

std::string to_svg(const View& view, Layout layout) { return render(to_dot(view, layout), layout, "svg"); }

}  // namespace ptolemaic
