#include "solve/exact/carry_over.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <map>
#include <unordered_set>
#include <utility>

#include "core/support/parallel.hpp"
#include "solve/classes/class_rules.hpp"
#include "solve/classes/clique_cover.hpp"
#include "solve/enumeration/small_solver.hpp"

namespace ptolemaic {
namespace {

struct Place {
  std::uint32_t piece = none;
  Vertex vertex = none;
};

/// The row on these vertices, in this order; an empty one if they give none.
Row derived(Row::Kind kind, const Graph& graph, Vertices vertices, std::vector<double> coefficients) {
  if (kind == Row::Kind::density) {
    Vertices linked = first_vertices(graph.size());
    std::erase_if(linked, [&](Vertex v) { return graph.degree(v) == 0; });
    return linked.empty() ? Row() : cover_of(induced(graph, linked).graph).row(picked(vertices, linked));
  }
  const auto is_modest = [](double a) { return a >= 0 && a <= largest_rank_row && a == std::floor(a); };
  if (graph.size() > rules_for(graph).largest_small_graph() || !std::ranges::all_of(coefficients, is_modest))
    return {};
  const auto optimum =
      solve_small(graph.with_weights(coefficients), first_vertices(graph.size()), 2 * most_rank_steps);
  const double at_least = optimum ? weight_of(coefficients, *optimum) : 0;
  return {.kind = kind,
          .vertices = std::move(vertices),
          .coefficients = std::move(coefficients),
          .at_least = at_least};
}

}  // namespace

CarriedRows carry_over(const Certificate& certificate, const Kernel& kernel, std::size_t size,
                       const Budget& budget, unsigned threads) {
  const double started = now();
  std::vector<Place> places(size);
  const Jagged<Fold> folds = kernel.folds_by_piece();
  for (std::uint32_t piece = 0; piece < folds.size(); ++piece) {
    const Vertices& original = kernel.pieces()[piece].original;
    for (Vertex v = 0; v < original.size(); ++v) places[original[v]] = {piece, v};
    for (auto fold = folds[piece].rbegin(); fold != folds[piece].rend(); ++fold)
      places[fold->gone] = places[fold->heir];
  }

  std::vector<std::pair<std::uint32_t, Row>> moved(certificate.rows.size());
  std::vector<std::map<std::uint32_t, SubgraphCutter>> cutters(threads);
  // In a random order, so that those that are done tell what the rest would take.
  Vertices order = first_vertices(moved.size());
  Random(1).shuffle(order);
  std::atomic<std::size_t> done{0};
  parallel_for(moved.size(), threads, [&](std::size_t position, unsigned worker) {
    if (budget.spent()) return;
    ++done;
    const std::size_t r = order[position];
    const Row& row = certificate.rows[r];
    const auto placed = std::ranges::find_if(row.vertices, [&](Vertex v) { return places[v].piece != none; });
    if (placed == row.vertices.end() || row.kind == Row::Kind::priced ||
        (row.kind == Row::Kind::rank && row.coefficients.size() != row.vertices.size()))
      return;
    const std::uint32_t piece = places[*placed].piece;
    Vertices vertices;
    std::vector<double> coefficients;
    std::unordered_set<Vertex> seen;
    for (std::size_t i = 0; i < row.vertices.size(); ++i) {
      const Place& place = places[row.vertices[i]];
      if (place.piece != piece || !seen.insert(place.vertex).second) continue;
      vertices.push_back(place.vertex);
      if (row.kind == Row::Kind::rank) coefficients.push_back(row.coefficients[i]);
    }
    SubgraphCutter& cutter = cutters[worker].try_emplace(piece, kernel.pieces()[piece].graph).first->second;
    const Graph graph = cutter.induced(vertices).graph;
    moved[r] = {piece, derived(row.kind, graph, std::move(vertices), std::move(coefficients))};
  });

  const double seconds =
      (now() - started) * static_cast<double>(moved.size() + 1) / static_cast<double>(done + 1);
  if (done < moved.size()) return {{}, done == 0 ? 0 : seconds};

  std::vector<WeightedRows> starts(folds.size());
  for (std::size_t r = 0; r < moved.size(); ++r) {
    auto& [piece, row] = moved[r];
    if (row.at_least <= 0 || !(certificate.multipliers[r] > 0 && certificate.multipliers[r] < infinity))
      continue;
    starts[piece].rows.push_back(std::move(row));
    starts[piece].multipliers.push_back(certificate.multipliers[r]);
  }
  return {std::move(starts), seconds};
}

}  // namespace ptolemaic
