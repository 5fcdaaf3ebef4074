#include "solve/bound/quick_rows.hpp"

#include "core/graph/subgraph.hpp"
#include "core/graph/triangles.hpp"
#include "core/obstructions/small_obstructions.hpp"
#include "core/support/parallel.hpp"
#include "lp/knapsack.hpp"
#include "solve/classes/class_rules.hpp"
#include "solve/clique_forest/greedy.hpp"

namespace ptolemaic {
namespace {

/// `Target::effort` for the packed rank rows, for each unit of mean degree, which keeps their cost linear in
/// the edges. Ten times the effort proves 6% more on a disk graph, in four times as long.
constexpr double effort_per_degree = 1.5;
/// Small sets are packed only if at least this share of the edges lie in triangles.
constexpr double least_triangle_share = 0.1;

/// The best multiplier for one row is the last price at which vertices must be bought to meet it, and it then
/// proves their cost.
WeightedRows alone(Row row, const Graph& graph) {
  std::vector<Offer> offers;
  for (std::size_t i = 0; i < row.vertices.size(); ++i) {
    if (row.coefficients[i] > 0)
      offers.push_back({graph.weight(row.vertices[i]) / row.coefficients[i], row.coefficients[i]});
  }
  const Purchase purchase = cheapest_fractions(offers, row.at_least);
  if (purchase.cost <= 0) return {};
  return {.rows = {std::move(row)}, .multipliers = {purchase.price}, .value = purchase.cost};
}

class Packing {
 public:
  explicit Packing(const Graph& graph) : graph_(graph), left_(graph.weights()), spent_(graph.size()) {}

  /// Grows a rank row from each vertex in a triangle that still has weight, among those that do.
  void add_rank_rows(const Graph& triangles, const Budget& budget) {
    const auto separator = rules_for(graph_).rank_separator(graph_);
    std::vector<double> values(graph_.size());
    const double effort = effort_per_degree * 2 * static_cast<double>(graph_.edge_count()) / graph_.size();
    Random random(1);
    std::vector<Row> found;
    for (Vertex start = 0; start < graph_.size(); ++start) {
      if (spent_[start] || triangles.degree(start) == 0) continue;
      if (budget.spent()) return;
      found.clear();
      separator->attempt({.values = values, .tight = TightRows(), .effort = effort}, start, random, found);
      for (Row& row : found) {
        for (const Vertex v : take(std::move(row)).vertices) values[v] = spent_[v];
      }
    }
  }

  void add_small_obstructions() {
    sweep_small_obstructions(graph_, spent_, [&](std::span<const Vertex> obstruction) {
      take({.kind = Row::Kind::rank,
            .vertices = {obstruction.begin(), obstruction.end()},
            .coefficients = std::vector<double>(obstruction.size(), 1),
            .at_least = 1});
      return true;
    });
  }

  WeightedRows& rows() { return packed_; }

 private:
  /// Takes a row whose coefficients are 1 until its lightest vertex has nothing left.
  const Row& take(Row row) {
    const double taken = left_[std::ranges::min(row.vertices, {}, [&](Vertex v) { return left_[v]; })];
    for (const Vertex v : row.vertices) {
      spent_[v] = taken >= left_[v] * (1 - 1e-12) ? 1 : 0;
      left_[v] -= taken;
    }
    packed_.multipliers.push_back(taken);
    packed_.value += taken * row.at_least;
    return packed_.rows.emplace_back(std::move(row));
  }

  const Graph& graph_;
  std::vector<double> left_;
  Flags spent_;
  WeightedRows packed_;
};

}  // namespace

FirstRows quick_bound(const Graph& graph, const Budget& budget, unsigned threads) {
  FirstRows quick;
  const auto cover_the_graph = [&] {
    Vertices order = first_vertices(graph.size());
    sort_for_keeping(graph, order);
    const CliqueCover cover = cover_of(induced(graph, order).graph, budget.share(cover_share));
    quick.rows = alone(cover.row(order), graph);
    quick.covers.emplace_back(cover, std::move(order), graph);
  };
  Packing packing(graph);
  const auto pack_among_triangles = [&] {
    const Graph triangles = triangle_edges(graph);
    if (static_cast<double>(triangles.edge_count()) <
        least_triangle_share * static_cast<double>(graph.edge_count()))
      return;
    packing.add_rank_rows(triangles, budget);
    packing.add_small_obstructions();
  };
  parallel_invoke(threads_for_passes(graph.edge_count(), threads), {cover_the_graph, pack_among_triangles});
  // A few triangles can cancel all that counting shows.
  if (quick.rows.value == 0 && packing.rows().value == 0) packing.add_small_obstructions();
  if (packing.rows().value > quick.rows.value) quick.rows = std::move(packing.rows());
  return quick;
}

}  // namespace ptolemaic
