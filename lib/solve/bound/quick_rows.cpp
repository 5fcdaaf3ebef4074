#include "solve/bound/quick_rows.hpp"

#include "core/graph/connectivity.hpp"
#include "core/graph/subgraph.hpp"
#include "core/graph/triangles.hpp"
#include "lp/knapsack.hpp"
#include "paper/forbid/small_obstructions.hpp"
#include "solve/classes/class_rules.hpp"
#include "solve/clique_forest/greedy.hpp"
#include "solve/separators/clique_cover.hpp"
#include "solve/separators/separator.hpp"

namespace ptolemaic {
namespace {

/// Each row costs the checker a pass over its vertices, so one that adds less than this share is the last.
constexpr double least_gain = 0.01;
constexpr int most_density_rows = 8;
/// `Target::effort` for the packed rank rows. On a disk graph 1 proves 8% less than 4, and takes a quarter
/// less time.
constexpr double rank_effort = 4;
/// All the density rows together prove at most about this many times what the first does.
constexpr double most_after_first_row = 1.7;
/// Small sets are packed only if at least this share of the edges lie in triangles.
constexpr double least_triangle_share = 0.1;

/// The best multiplier for one row alone is the last price at which vertices must be bought to meet it, and
/// it then proves their cost.
Purchase best_step(const Row& row, const std::vector<double>& weights) {
  std::vector<Offer> offers;
  for (std::size_t i = 0; i < row.vertices.size(); ++i) {
    if (row.coefficients[i] > 0)
      offers.push_back({weights[row.vertices[i]] / row.coefficients[i], row.coefficients[i]});
  }
  return cheapest_fractions(offers, row.at_least);
}

class LocalRatio {
 public:
  LocalRatio(const Graph& graph, const Graph& triangles, const Vertices& order)
      : graph_(graph), triangles_(triangles), order_(order), left_(graph.weights()) {}

  /// Grows a rank row from each vertex that still has weight, among those that do.
  void pack_rank_rows(const Budget& budget) {
    const auto separator = rules_for(graph_).rank_separator(graph_);
    std::vector<double> spent(graph_.size());
    Random random(1);
    std::vector<Row> found;
    for (Vertex start = 0; start < graph_.size(); ++start) {
      if (spent[start] > 0 || triangles_.degree(start) == 0) continue;
      if (budget.spent()) return;
      found.clear();
      separator->attempt({spent, TightRows(), rank_effort}, start, random, found);
      for (Row& row : found) take_to_the_lightest(std::move(row), spent);
    }
  }

  void pack_small_obstructions() {
    Flags spent(graph_.size());
    for (Vertex v = 0; v < graph_.size(); ++v) spent[v] = left_[v] > 0 ? 0 : 1;
    sweep_small_obstructions(graph_, spent, [&](std::span<const Vertex> obstruction) {
      take_to_the_lightest({Row::Kind::rank,
                            {obstruction.begin(), obstruction.end()},
                            std::vector<double>(obstruction.size(), 1),
                            1},
                           spent);
      return true;
    });
  }

  /// Gives up early if it is not going to prove as much as a `rival` has.
  void add_density_rows(const Budget& budget, double rival = 0) {
    for (int count = 0; count < most_density_rows && (proof_.rows.empty() || !budget.spent()); ++count) {
      Flags present(graph_.size());
      for (Vertex v = 0; v < graph_.size(); ++v) present[v] = left_[v] > 0 ? 1 : 0;
      Row row = density_row(present);
      Purchase step = best_step(row, left_);
      if (count == 0 && most_after_first_row * step.cost < rival) return;
      while (step.cost > 0 && !budget.spent() && drop_hubs(row, step.price, present)) {
        Row leaner = density_row(present);
        const Purchase better = best_step(leaner, left_);
        if (better.cost <= step.cost) break;
        row = std::move(leaner);
        if (std::exchange(step, better).cost * (1 + least_gain) > better.cost) break;
      }
      if (step.cost > 0) take(std::move(row), step);
      if (step.cost <= least_gain * proof_.value) return;
    }
  }

  WeightedRows& proof() { return proof_; }

 private:
  /// Takes a row whose coefficients are 1 until its lightest vertex has nothing left, and marks those that
  /// are `spent`.
  template <typename Marked>
  void take_to_the_lightest(Row row, Marked& spent) {
    const double taken = left_[std::ranges::min(row.vertices, {}, [&](Vertex v) { return left_[v]; })];
    const Purchase step{taken, taken * row.at_least};
    take(std::move(row), step);
    for (const Vertex v : proof_.rows.back().vertices) spent[v] = left_[v] > 0 ? 0 : 1;
  }

  void take(Row row, Purchase step) {
    for (std::size_t i = 0; i < row.vertices.size(); ++i) {
      double& left = left_[row.vertices[i]];
      const double load = step.price * row.coefficients[i];
      left = load >= left * (1 - 1e-12) ? 0 : left - load;
    }
    proof_.rows.push_back(std::move(row));
    proof_.multipliers.push_back(step.price);
    proof_.value += step.cost;
  }

  /// The row of the `present` vertices that lie on cycles. An edge in no triangle is a clique of its own,
  /// whatever the order, so only the other edges need covering.
  [[nodiscard]] Row density_row(Flags& present) const {
    const std::vector<std::uint32_t> degree = peel_to_cycles(graph_, present);
    Row row{Row::Kind::density, order_};
    std::erase_if(row.vertices, [&](Vertex v) { return !present[v]; });
    Vertices in_triangles = row.vertices;
    std::erase_if(in_triangles, [&](Vertex v) { return triangles_.degree(v) == 0; });
    const Graph covered = induced(triangles_, in_triangles).graph;
    const CliqueCover cover = cover_of(covered);
    double plain_ends = 0;
    Vertex next = 0;
    for (const Vertex v : row.vertices) {
      const bool is_covered = triangles_.degree(v) > 0;
      const double plain = degree[v] - (is_covered ? covered.degree(next) : 0);
      row.coefficients.push_back(plain +
                                 static_cast<double>(is_covered ? cover.cliques()[next++].size() : 0) - 1);
      row.at_least += row.coefficients.back();
      plain_ends += plain;
    }
    if (!row.vertices.empty()) row.at_least += 1 - plain_ends / 2 - cover.members().size();
    return row;
  }

  /// An edge between two overloaded vertices adds one multiplier to the bound and takes two. Leaving a vertex
  /// out of the row costs its weight, and wins a multiplier for each such edge. False if that pays for none.
  bool drop_hubs(const Row& row, double multiplier, Flags& present) const {
    std::vector<double> overload(graph_.size());  // In multipliers.
    for (std::size_t i = 0; i < row.vertices.size(); ++i)
      overload[row.vertices[i]] = row.coefficients[i] - left_[row.vertices[i]] / multiplier;
    bool any = false;
    for (auto v = row.vertices.rbegin(); v != row.vertices.rend(); ++v) {
      if (overload[*v] <= 0) continue;
      double won = 0;
      for (const Vertex u : graph_.neighbours(*v)) won += std::clamp(overload[u], 0.0, 1.0);
      if (won * multiplier <= left_[*v]) continue;
      any = true;
      present[*v] = 0;
      overload[*v] = 0;
      for (const Vertex u : graph_.neighbours(*v)) --overload[u];
    }
    return any;
  }

  const Graph& graph_;
  const Graph& triangles_;
  const Vertices& order_;
  std::vector<double> left_;
  WeightedRows proof_;
};

}  // namespace

WeightedRows quick_rows(const Graph& graph, const Budget& budget) {
  const Graph triangles = triangle_edges(graph);
  Vertices order = first_vertices(graph.size());
  sort_for_keeping(graph, order);
  LocalRatio packed(graph, triangles, order);
  if (static_cast<double>(triangles.edge_count()) >=
      least_triangle_share * static_cast<double>(graph.edge_count())) {
    packed.pack_rank_rows(budget);
    packed.pack_small_obstructions();
    packed.add_density_rows(budget);
  }
  LocalRatio dense(graph, triangles, order);
  dense.add_density_rows(budget, packed.proof().value);
  // A few triangles can cancel all that counting shows.
  if (dense.proof().value == 0 && packed.proof().value == 0) packed.pack_small_obstructions();
  return std::move(packed.proof().value > dense.proof().value ? packed.proof() : dense.proof());
}

}  // namespace ptolemaic
