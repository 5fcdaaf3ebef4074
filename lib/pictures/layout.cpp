#include "pictures/layout.hpp"

#include <gvc.h>
#include <sys/wait.h>
#include <unistd.h>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstring>

#include "core/graph/connectivity.hpp"
#include "core/support/helper_process.hpp"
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

/// Sends the length of the text, and then the text. It runs in a process of its own, and so frees nothing.
void render_to_pipe(const std::string& dot, Layout layout, const char* format, int pipe) {
  GVC_t* const context = gvContext();
  Agraph_t* const graph = agmemread(dot.c_str());
  char* bytes = nullptr;
  std::size_t size = 0;
  FILE* const text = open_memstream(&bytes, &size);
  if (graph == nullptr || text == nullptr || gvLayout(context, graph, engine_of(layout)) != 0 ||
      gvRender(context, graph, format, text) != 0 || std::fclose(text) != 0)
    return;
  const std::uint64_t length = size;
  if (send_all(pipe, std::as_bytes(std::span(&length, 1))))
    send_all(pipe, std::as_bytes(std::span(bytes, size)));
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
  const HelperProcess helper = start_helper([&](int pipe) { render_to_pipe(dot, layout, format, pipe); });
  const int cause = errno;
  std::uint64_t size = 0;
  std::string text;
  bool is_whole = helper.pid > 0 && receive_all(helper.pipe, std::as_writable_bytes(std::span(&size, 1)));
  if (is_whole) {
    text.resize(size);
    is_whole = receive_all(helper.pipe, std::as_writable_bytes(std::span(text)));
  }
  close(helper.pipe);
  if (helper.pid < 0) fail("cannot start a process for Graphviz: {}", std::strerror(cause));
  while (waitpid(helper.pid, nullptr, 0) < 0 && errno == EINTR) {
  }
  if (!is_whole)
    fail("Graphviz could not draw this; it needs its plugins for the layout {} and for {}", engine_of(layout),
         format);
  return text;
}

std::vector<std::array<double, 2>> positions(const View& view, Layout layout) {
  std::vector<std::array<double, 2>> points(view.items.size());
  if (points.empty()) return points;
  // Graphviz measures even the label of a point, and loads the system's fonts to do so.
  std::string dot =
      "digraph { graph [start=1, overlap=true, splines=none, packmode=array, pack=true, ranksep=1.5];\n"
      "node [shape=point, width=0.3, label=\"\"];\n";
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
