#include "solve/exact/cutter.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "core/support/error.hpp"
#include "paper/forbid/light_obstructions.hpp"
#include "solve/classes/class_rules.hpp"

namespace ptolemaic {
namespace {

/// Cuts in a round, beside one for every 20 vertices. Each makes all the LPs below it slower.
constexpr std::size_t most_cuts = 20;

}  // namespace

Cutter::Cutter(const Graph& graph) : graph_(graph), separators_(all_separators(graph)), holes_(graph) {}

std::vector<SharedRow> Cutter::separate(const Target& target, std::span<const SharedRow> cut_pool,
                                        Random& random) {
  std::vector<std::tuple<double, std::uint64_t, SharedRow>> ranked;
  const auto rank = [&](const SharedRow& row) {
    ranked.emplace_back(-std::round(1e6 * row->depth(target.values, target.kept)), row->digest(), row);
  };
  for (const SharedRow& row : cut_pool) {
    if (row->violation(target.values) > 10 * least_violation) rank(row);
  }

  Vertices starts = first_vertices(graph_.size());
  std::erase_if(starts, [&](Vertex v) { return target.values[v] == 1 || target.kept[v]; });
  if (starts.empty()) starts.push_back(0);
  std::vector<Row> found;
  for (std::size_t family = 0; family < separators_.size(); ++family) {
    for (double work = 0; work < rules_for(graph_).row_families()[family].work_in_tree * graph_.size();) {
      work += separators_[family]->attempt(target, starts[random.below(starts.size())], random, found);
    }
  }
  for (Row& row : found) rank(std::make_shared<const Row>(std::move(row)));

  std::ranges::stable_sort(
      ranked, {}, [](const auto& entry) { return std::pair(std::get<0>(entry), std::get<1>(entry)); });
  std::vector<SharedRow> chosen;
  for (std::size_t i = 0; i < ranked.size() && chosen.size() < most_cuts + graph_.size() / 20; ++i) {
    if (i == 0 || std::get<1>(ranked[i]) != std::get<1>(ranked[i - 1]))
      chosen.push_back(std::get<2>(ranked[i]));
  }
  return chosen;
}

/// Some obstruction passes through each vertex that does not fit.
std::vector<SharedRow> Cutter::obstructions(const Flags& deleted) {
  const auto kept = rules_for(graph_).kept_graph(graph_, std::vector<double>(graph_.size(), 1), 0);
  if (kept->grow(listed(deleted, false))) return {};
  const std::vector<double> values(deleted.begin(), deleted.end());
  std::vector<Row> rows;
  for (Vertices& obstruction : light_small_obstructions(graph_, values, 0.5)) {
    const std::size_t size = obstruction.size();
    rows.push_back({.kind = Row::Kind::rank,
                    .vertices = std::move(obstruction),
                    .coefficients = std::vector<double>(size, 1),
                    .at_least = 1});
  }
  for (Vertex v = 0; v < graph_.size(); ++v) {
    if (deleted[v] || kept->contains(v)) continue;
    const std::size_t before = rows.size();
    for (const Vertex u : graph_.neighbours(v)) {
      if (rows.size() == before) holes_.through({v, u}, values, SIZE_MAX, rows);
    }
  }
  if (rows.empty()) fail("internal error: a graph that is not in its class has no obstruction");
  std::vector<SharedRow> shared(rows.size());
  std::ranges::transform(rows, shared.begin(),
                         [](Row& row) { return std::make_shared<const Row>(std::move(row)); });
  return shared;
}

}  // namespace ptolemaic
