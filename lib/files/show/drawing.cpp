#include "files/show/drawing.hpp"

#include <graphviz/gvc.h>

#include <set>

#include "core/support/text.hpp"
#include "files/show/exports.hpp"

namespace ptolemaic {
namespace {

using Status = View::Status;

/// Okabe and Ito's palette, which colour-blind readers can tell apart. A heavy outline repeats the message.
std::string_view colour_of(Status status) {
  constexpr std::array<std::string_view, 6> colours{"#F2F2F2", "#E69F00", "#56B4E9",
                                                    "#E69F00", "#56B4E9", "#F0E442"};
  return colours[static_cast<std::size_t>(status)];
}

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
  const std::size_t count = item.members.size() + item.inherited.size();
  if (count == 0) return "node " + item.id;
  std::string text;
  std::size_t width = 0;
  for (std::size_t i = 0; i < std::min(count, most_labels); ++i) {
    const bool own = i < item.members.size();
    const std::string& label = own ? item.members[i] : item.inherited[i - item.members.size()];
    const bool wraps = width > 0 && width + label.size() > line_width;
    if (i > 0) text += wraps ? ",<br/>" : ", ";
    width = (wraps ? 0 : width) + label.size() + 2;
    text += own ? "<b>" + label_text(label) + "</b>" : label_text(label);
  }
  return count > most_labels ? fmt::format("{}<br/>and {} more", text, count - most_labels) : text;
}

std::string node_line(const View& view, std::size_t index, bool weighted) {
  const View::Item& item = view.items[index];
  std::vector<std::string> details;
  if (weighted) details.push_back(fmt::format("w {:.4g}", item.weight));
  if (item.value) details.push_back(fmt::format("z {:.2g}", *item.value));
  std::string label = view.directed ? clique_text(item) : label_text(item.id);
  if (!details.empty())
    label += fmt::format(R"(<br/><font point-size="9">{}</font>)", joined(details, " · "));
  if (view.directed && item.status != Status::kept)
    label += fmt::format(R"(<br/><font point-size="9">{}</font>)", status_name(item.status));
  return fmt::format("  n{} [label=<{}>, fillcolor=\"{}\", penwidth={}, style=\"filled,rounded{}\"];\n",
                     index, label, colour_of(item.status), item.status == Status::kept ? 1 : 2.5,
                     item.cut_off ? ",dashed" : "");
}

std::string link_line(const View& view, Edge link) {
  const Status a = view.items[link.first].status;
  const Status b = view.items[link.second].status;
  const auto gone = [](Status status) { return status != Status::kept && status != Status::witness; };
  std::string_view style;
  if (a == Status::witness && b == Status::witness) style = R"( [color="#0072B2", penwidth=3])";
  if (gone(a) || gone(b)) style = R"( [color="#BBBBBB", style=dashed])";
  return fmt::format("  n{} {} n{}{};\n", link.first, view.directed ? "->" : "--", link.second, style);
}

std::string legend(const View& view, bool weighted) {
  std::set<Status> statuses{Status::kept};
  for (const View::Item& item : view.items) statuses.insert(item.status);
  std::string swatches;
  for (const Status status : statuses) {
    swatches += fmt::format(R"(<td bgcolor="{}" border="1">{}{}</td>)", colour_of(status),
                            status > Status::witness ? "deleted by " : "", status_name(status));
  }
  std::vector<std::string> notes;
  if (view.directed) notes.emplace_back("Arcs lead to smaller cliques. Bold: the node's own members.");
  const bool valued =
      std::ranges::any_of(view.items, [](const View::Item& item) { return item.value.has_value(); });
  if (weighted) notes.emplace_back(valued ? "w: weight. z: value in the LP." : "w: weight.");
  if (std::ranges::any_of(view.items, &View::Item::cut_off))
    notes.emplace_back("Dashed outline: has neighbours that are not shown.");
  const std::string note_row = notes.empty() ? ""
                                             : fmt::format(R"(<tr><td colspan="{}">{}</td></tr>)",
                                                           statuses.size(), joined(notes, "<br/>"));
  return fmt::format(R"(<table border="0" cellspacing="6" cellpadding="3"><tr>{}</tr>{}</table>)", swatches,
                     note_row);
}

}  // namespace

/// A digraph has few layers and long ones, so they stand as columns.
std::string to_dot(const View& view) {
  const bool weighted = view.directed || std::ranges::any_of(view.items, [](const View::Item& item) {
                          return item.weight != 1;
                        });
  std::string text =
      view.directed ? "digraph {\n  graph [layout=dot, rankdir=LR, ranksep=1.4, nodesep=0.1];\n"
                    : "graph {\n  graph [layout=neato, overlap=false, sep=\"+6\", splines=true, start=1];\n";
  if (view.links.size() > 300) text += "  graph [splines=line];\n";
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

std::string to_svg(const View& view) {
  agseterr(AGERR);  // Its warnings are about fonts and layout, and users can do nothing about them.
  const std::unique_ptr<GVC_t, decltype(&gvFreeContext)> context(gvContext(), gvFreeContext);
  const std::unique_ptr<Agraph_t, decltype(&agclose)> graph(agmemread(to_dot(view).c_str()), agclose);
  if (!graph || gvLayout(context.get(), graph.get(), view.directed ? "dot" : "neato") != 0)
    fail("Graphviz could not lay the drawing out");
  char* bytes = nullptr;
  unsigned size = 0;
  const int status = gvRenderData(context.get(), graph.get(), "svg", &bytes, &size);
  std::string svg = status == 0 ? std::string(bytes, size) : "";
  gvFreeRenderData(bytes);
  gvFreeLayout(context.get(), graph.get());
  if (status != 0) fail("Graphviz could not write SVG");
  return svg;
}

}  // namespace ptolemaic
