#include "solve/bound/carry_over.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/support/marks.hpp"
#include "core/support/parallel.hpp"
#include "solve/classes/class_rules.hpp"
#include "solve/enumeration/small_solver.hpp"

namespace ptolemaic {
namespace {

struct Place {
  std::uint32_t piece = none;
  Vertex vertex = none;
};

/// The row on the vertices that it has in the first piece that it meets, and that piece.
std::pair<Row, std::uint32_t> placed(const Row& row, std::span<const Place> places, Marks& seen) {
  Row moved{.kind = row.kind};
  std::uint32_t piece = none;
  seen.clear();
  for (std::size_t i = 0; i < row.vertices.size(); ++i) {
    const Place& place = places[row.vertices[i]];
    if (piece == none) piece = place.piece;
    if (piece == none || place.piece != piece || seen.has(place.vertex)) continue;
    seen.add(place.vertex);
    moved.vertices.push_back(place.vertex);
    if (row.kind == Row::Kind::rank)
      moved.coefficients.push_back(i < row.coefficients.size() ? row.coefficients[i] : 0);
  }
  return {std::move(moved), piece};
}

/// The row of this kind on these vertices, which induce `graph`; an empty one if they give none.
Row derived(Row row, const Graph& graph) {
  if (row.kind == Row::Kind::density) return cover_of(graph).row(row.vertices);
  const auto is_modest = [](double a) { return a >= 0 && a <= largest_rank_row && a == std::floor(a); };
  if (graph.size() > rules_for(graph).largest_small_graph() ||
      !std::ranges::all_of(row.coefficients, is_modest))
    return {};
  const auto optimum =
      solve_small(graph.with_weights(row.coefficients), first_vertices(graph.size()), 2 * most_rank_steps);
  row.at_least = optimum ? weight_of(row.coefficients, *optimum) : 0;
  return row;
}

/// The cover on these vertices, with the prices of the `given` row if it has not changed.
FirstRows priced_again(const Row& given, double multiplier, Vertices vertices, const Graph& piece) {
  FirstRows first;
  PricedCover cover(piece, std::move(vertices));
  if (cover.cliques.columns.size() != given.prices.size()) return first;
  for (const std::uint32_t price : given.prices) cover.first_prices.push_back(multiplier * price);
  cover.add_row(cover.first_prices, piece.size(), first.rows);
  first.covers.push_back(std::move(cover));
  return first;
}

}  // namespace

std::vector<FirstRows> carry_over(const Certificate& certificate, std::size_t size,
                                  std::span<const Subgraph> pieces, std::span<const Fold> folds,
                                  const Turn& turn) {
  std::vector<FirstRows> starts(pieces.size());
  if (certificate.rows.empty() || pieces.empty()) return starts;

  std::vector<Place> places(size);
  for (std::uint32_t piece = 0; piece < pieces.size(); ++piece) {
    for (Vertex v = 0; v < pieces[piece].graph.size(); ++v) places[pieces[piece].original[v]] = {piece, v};
  }
  for (auto fold = folds.rbegin(); fold != folds.rend(); ++fold) places[fold->gone] = places[fold->heir];

  struct Worker {
    Marks seen;
    std::map<std::uint32_t, SubgraphCutter> cutters = {};
  };
  std::vector<std::optional<Worker>> workers(turn.threads);
  std::vector<std::pair<std::uint32_t, FirstRows>> moved(certificate.rows.size());
  parallel_for(moved.size(), turn.threads, [&](std::size_t index, unsigned number) {
    const std::size_t r = moved.size() - 1 - index;  // The priced rows come last, and take longest.
    const double multiplier = certificate.multipliers[r];
    if (turn.limit.spent() || !(multiplier > 0 && multiplier <= 1e250)) return;
    Worker& worker = workers[number] ? *workers[number] : workers[number].emplace(Worker{Marks(size)});
    auto [row, piece] = placed(certificate.rows[r], places, worker.seen);
    if (piece == none) return;
    const Graph& graph = pieces[piece].graph;
    if (const std::shared_ptr<const Scopes>& scopes = certificate.rows[r].scopes) {
      moved[r].first = piece;
      for (Vertex v = 0; v < scopes->members.size(); ++v)
        moved[r].second.scope_size =
            std::max<std::size_t>(moved[r].second.scope_size, scopes->members[v].size());
      return;
    }
    if (row.kind == Row::Kind::priced) {
      moved[r] = {piece, priced_again(certificate.rows[r], multiplier, std::move(row.vertices), graph)};
      return;
    }
    const Graph own = worker.cutters.try_emplace(piece, graph).first->second.induced(row.vertices).graph;
    row = derived(std::move(row), own);
    if (row.at_least > 0)
      moved[r] = {piece, {.rows = {.rows = {std::move(row)}, .multipliers = {multiplier}}}};
  });

  for (auto& [piece, first] : moved) {
    std::ranges::move(first.rows.rows, std::back_inserter(starts[piece].rows.rows));
    std::ranges::copy(first.rows.multipliers, std::back_inserter(starts[piece].rows.multipliers));
    std::ranges::move(first.covers, std::back_inserter(starts[piece].covers));
    starts[piece].scope_size = std::max(starts[piece].scope_size, first.scope_size);
  }
  return starts;
}

}  // namespace ptolemaic
