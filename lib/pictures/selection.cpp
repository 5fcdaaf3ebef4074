#include "pictures/selection.hpp"

#include "core/graph/connectivity.hpp"
#include "core/support/text.hpp"

namespace ptolemaic {
namespace {

void keep_near(const Graph& graph, Vertices layer, std::uint64_t radius, Flags& shown) {
  Flags near = flagged(graph.size(), layer);
  for (std::uint64_t distance = 0; distance < radius && !layer.empty(); ++distance) {
    for (const Vertex v : std::exchange(layer, {})) {
      for (const Vertex u : graph.neighbours(v)) {
        if (shown[u] && !std::exchange(near[u], 1)) layer.push_back(u);
      }
    }
  }
  shown = std::move(near);
}

/// Names only flags that the user has not tried.
std::string advice_on_size(const ShowSettings& settings) {
  std::vector<std::string> ways;
  if (settings.around.empty() && settings.of != "witness")
    ways.emplace_back(settings.radius ? "cut it down with --around LABEL"
                                      : "cut it down with --around LABEL --radius N");
  else if (!settings.radius)
    ways.emplace_back("lower --radius");
  if (!settings.cycles_only) ways.emplace_back("leave the trees out with --cycles-only");
  if (!settings.max_nodes) ways.emplace_back("raise --max-nodes");
  if (settings.as != "html") ways.emplace_back("explore it as html");
  return ways.empty() ? "ask for less, or allow more" : joined(ways, ", or ");
}

}  // namespace

void select(const Graph& graph, std::span<const Edge> links, const Scope& scope, const ShowSettings& settings,
            std::size_t most_items, View& view) {
  Flags shown = scope.present;
  if (!scope.centre.empty()) keep_near(graph, scope.centre, scope.radius, shown);
  if (settings.cycles_only && !listed(shown).empty()) {
    peel_to_cycles(graph, shown);
    view.why_empty = scope.centre.empty() ? "only cycles were asked for, and there is none"
                                          : "only cycles were asked for, and none lies that near";
  }
  const Vertices chosen = listed(shown);
  Vertices position(graph.size(), none);
  for (Vertex i = 0; i < chosen.size(); ++i) position[chosen[i]] = i;
  for (const auto& [u, v] : links) {
    if (shown[u] && shown[v]) view.links.emplace_back(position[u], position[v]);
  }
  constexpr std::size_t links_per_item = 8;
  if (chosen.size() > most_items || view.links.size() / links_per_item > most_items) {
    throw Undrawable(fmt::format(
        "a drawing of {} nodes and {} lines is too large, with the limit at {} and {}; {}", chosen.size(),
        view.links.size(), most_items, links_per_item * most_items, advice_on_size(settings)));
  }
  for (const Vertex v : chosen) {
    const auto hidden = [&](Vertex u) { return scope.present[u] && !shown[u]; };
    view.items.push_back(
        {.index = v,
         .weight = graph.weight(v),
         .cut_off = !scope.centre.empty() && std::ranges::any_of(graph.neighbours(v), hidden),
         .is_centre = !settings.around.empty() && v == scope.centre.front()});
  }
}

void add_values(const std::optional<Section>& lp, std::string_view key, std::size_t size, View& view) {
  const std::vector<double> values =
      lp && lp->find(key) != nullptr ? (*lp)[key].numbers() : std::vector<double>();
  if (values.size() != size) return;
  for (View::Item& item : view.items) item.value = values[item.index];
}

}  // namespace ptolemaic
