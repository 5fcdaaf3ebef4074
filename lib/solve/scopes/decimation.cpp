#include "solve/scopes/decimation.hpp"

#include "solve/classes/class_rules.hpp"

namespace ptolemaic {
namespace {

/// On eight triangular grids, 0.005 to 0.01 did as well, and 0.02 was 3% heavier.
constexpr double decimation_temperature = 0.007;
/// A vertex in doubt goes. With a half, the pattern was often lost, and those grids were 3% heavier.
constexpr double least_belief_to_stay = 0.62;
/// A vertex's neighbours are updated this often before it is fixed, unless they are hubs. Without that, a
/// triangular grid ends 2% heavier once it is annealed.
constexpr int updates_before_fixing = 2;
constexpr std::size_t most_links_to_update = 32;
/// It compares itself with the incumbent this often, and may be this much heavier so far.
constexpr Vertex vertices_between_checks = 512;
constexpr double most_ratio_so_far = 1.02;

}  // namespace

std::optional<Flags> decimate_scopes(const Graph& graph, const ScopeModel& model, ScopeBeliefs& beliefs,
                                     const Flags& incumbent, const Budget& budget) {
  if (model.size() < graph.size()) return {};
  beliefs.set_temperature(decimation_temperature);
  const auto kept = rules_for(graph).kept_graph(graph, std::vector<double>(graph.size(), 1), 0);
  double weight = 0;
  double incumbents_weight = 0;
  for (Vertex v = 0; v < graph.size(); ++v) {
    for (int update = 0; update < updates_before_fixing; ++update) {
      for (const Vertex u : graph.neighbours(v)) {
        if (model.links_at[u].size() <= most_links_to_update) beliefs.update(u);
      }
    }
    beliefs.update(v);
    const bool stays = beliefs.kept(v) > least_belief_to_stay && kept->eviction_for(v, {}).empty();
    if (stays) kept->insert(v);
    beliefs.fix(v, stays);

    weight += stays ? 0 : graph.weight(v);
    incumbents_weight += incumbent[v] ? graph.weight(v) : 0;
    const bool is_checked = (v + 1) % vertices_between_checks == 0;
    if (is_checked && (weight > most_ratio_so_far * incumbents_weight || budget.spent())) return {};
  }
  return weight < incumbents_weight ? std::optional(kept->deleted()) : std::nullopt;
}

}  // namespace ptolemaic
