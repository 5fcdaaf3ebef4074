#include "solve/search/crossover.hpp"

#include "core/graph/connectivity.hpp"
#include "core/graph/subgraph.hpp"
#include "solve/classes/class_rules.hpp"
#include "solve/search/annealer.hpp"

namespace ptolemaic {
namespace {

/// Flips every vertex of `part`, with what else must leave, and undoes it all unless that pays.
void adopt_if_lighter(KeptGraph& kept, const std::vector<double>& costs, const Vertices& part) {
  Vertices leaving;
  Vertices coming;
  double gain = 0;
  for (const Vertex v : part) {
    (kept.contains(v) ? leaving : coming).push_back(v);
    gain += kept.contains(v) ? -costs[v] : costs[v];
  }
  if (gain <= 0) return;

  Vertices history = leaving;
  for (const Vertex v : leaving) kept.erase(v);
  for (auto v = coming.begin(); v != coming.end() && gain > 0; ++v) {
    for (const Vertex u : kept.eviction_for(*v, {})) {
      kept.erase(u);
      history.push_back(u);
      gain -= costs[u];
    }
    kept.insert(*v);
    history.push_back(*v);
  }
  if (gain > 0) return;
  for (auto v = history.rbegin(); v != history.rend(); ++v)
    kept.contains(*v) ? kept.erase(*v) : kept.insert(*v);
}

}  // namespace

Flags cross(const Graph& graph, const Flags& one, const Flags& other) {
  const Flags& base = weight_of(graph, one) <= weight_of(graph, other) ? one : other;
  Vertices differing;
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (one[v] != other[v]) differing.push_back(v);
  }
  if (differing.empty()) return base;

  const std::vector<double> costs = whole_costs(graph, weight_of(graph, base));
  const auto kept = rules_for(graph).kept_graph(graph, costs, 0);
  kept->grow(listed(base, false));
  const Jagged<Vertex> parts = components(induced(graph, differing).graph);
  for (std::size_t i = 0; i < parts.size(); ++i) adopt_if_lighter(*kept, costs, picked(differing, parts[i]));
  const Flags crossed = kept->deleted();
  return weight_of(graph, crossed) <= weight_of(graph, base) ? crossed : base;
}

}  // namespace ptolemaic
