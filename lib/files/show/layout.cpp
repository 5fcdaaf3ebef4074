#include "files/show/layout.hpp"

#include <graphviz/gvc.h>
#include <algorithm>
#include <array>
#include <cmath>
#include <mutex>

#include "core/graph/connectivity.hpp"
#include "files/formats/document.hpp"

namespace ptolemaic {
namespace {

using Point = std::array<double, 2>;

/// Moves a component's corner to the origin, and scales it so that its median link is 1 long. Returns its
/// extent.
Point normalise(const Graph& graph, std::span<const Vertex> component, std::vector<Point>& points) {
  std::vector<double> lengths;
  Point corner = points[component.front()];
  for (const Vertex v : component) {
    corner = {std::min(corner[0], points[v][0]), std::min(corner[1], points[v][1])};
    for (const Vertex u : graph.neighbours(v))
      lengths.push_back(std::hypot(points[u][0] - points[v][0], points[u][1] - points[v][1]));
  }
  std::erase(lengths, 0.0);
  std::ranges::sort(lengths);
  const double unit = lengths.empty() ? 1 : lengths[lengths.size() / 2];
  Point extent{};
  for (const Vertex v : component) {
    points[v] = {(points[v][0] - corner[0]) / unit, (points[v][1] - corner[1]) / unit};
    extent = {std::max(extent[0], points[v][0]), std::max(extent[1], points[v][1])};
  }
  return extent;
}

/// Graphviz draws a large component on a much smaller scale than the others. This gives all the same scale,
/// and puts them in rows, the tallest first.
void arrange_components(const Graph& graph, std::vector<Point>& points) {
  constexpr double gap = 1;
  const Jagged<Vertex> parts = components(graph);
  std::vector<Point> extents;
  double area = 0;
  double width = 0;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const Point& extent = extents.emplace_back(normalise(graph, parts[i], points));
    area += (extent[0] + gap) * (extent[1] + gap);
    width = std::max(width, extent[0]);
  }
  width = std::max(width, std::sqrt(area));
  Vertices order = first_vertices(parts.size());
  std::ranges::stable_sort(order, std::greater<>(), [&](Vertex i) { return extents[i][1]; });
  Point at{};
  double next_row = 0;
  for (const Vertex i : order) {
    if (at[0] + extents[i][0] > width) at = {0, next_row};
    for (const Vertex v : parts[i]) points[v] = {points[v][0] + at[0], points[v][1] + at[1]};
    next_row = std::max(next_row, at[1] + extents[i][1] + gap);
    at[0] += extents[i][0] + gap;
  }
}

}  // namespace

Layout layout_for(const View& view, std::string_view wish) {
  constexpr std::size_t most_in_layers = 30;
  constexpr std::size_t most_in_layers_without_cycles = 60;
  constexpr std::size_t most_by_stress = 600;
  const std::size_t size = view.items.size();
  const auto has_cycle = [&] {
    Flags present(size, 1);
    peel_to_cycles(Graph(std::vector<double>(size), view.links), present);
    return !listed(present).empty();
  };
  const bool suits_layers =
      view.directed && (size <= most_in_layers || (size <= most_in_layers_without_cycles && !has_cycle()));
  if (wish == "layers" || (wish == "auto" && suits_layers)) return Layout::layers;
  return size <= most_by_stress ? Layout::springs : Layout::many_springs;
}

const char* engine_of(Layout layout) {
  return layout == Layout::layers ? "dot" : layout == Layout::springs ? "neato" : "sfdp";
}

std::string render(const std::string& dot, Layout layout, const char* format) {
  static std::mutex graphviz;  // It has global state.
  const std::lock_guard lock(graphviz);
  agseterr(AGERR);  // Its warnings are about fonts and layout, and users can do nothing about them.
  static GVC_t* const context = gvContext();  // Loading its plugins takes longer than most drawings.
  const std::unique_ptr<Agraph_t, decltype(&agclose)> graph(agmemread(dot.c_str()), agclose);
  if (!graph || gvLayout(context, graph.get(), engine_of(layout)) != 0)
    fail("Graphviz could not lay the drawing out");
  char* bytes = nullptr;
  unsigned size = 0;
  const int status = gvRenderData(context, graph.get(), format, &bytes, &size);
  std::string text = status == 0 ? std::string(bytes, size) : "";
  gvFreeRenderData(bytes);
  gvFreeLayout(context, graph.get());
  if (status != 0) fail("Graphviz could not write {}", format);
  return text;
}

std::vector<std::array<double, 2>> positions(const View& view, Layout layout) {
  std::vector<std::array<double, 2>> points(view.items.size());
  if (points.empty()) return points;
  std::string dot =
      "digraph { graph [start=1, overlap=true, splines=none, packmode=array, pack=true, ranksep=1.5]; node "
      "[shape=point, "
      "width=0.3];\n";
  for (std::size_t i = 0; i < points.size(); ++i) dot += fmt::format("{};", i);
  for (const auto& [u, v] : view.links) dot += fmt::format("{}->{};", u, v);
  const std::string plain = render(dot + "}", layout, "plain");

  for (std::size_t at = 0; (at = plain.find("\nnode ", at)) != std::string::npos; ++at) {
    const auto words = words_of(std::string_view(plain).substr(at), 4);
    points.at(parse_count(words.at(1)).value_or(0)) = {parse_number(words.at(2)).value_or(0),
                                                       -parse_number(words.at(3)).value_or(0)};
  }
  arrange_components(Graph(std::vector<double>(points.size()), view.links), points);
  return points;
}

}  // namespace ptolemaic
