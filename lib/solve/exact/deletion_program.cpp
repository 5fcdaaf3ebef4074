#include "solve/exact/deletion_program.hpp"

#include <array>
#include <cmath>
#include <tuple>

#include "core/support/error.hpp"
#include "paper/forbid/light_obstructions.hpp"
#include "solve/clique_forest/kept_graph.hpp"
#include "solve/reduce/domination.hpp"
#include "solve/separators/holes.hpp"

namespace ptolemaic {
namespace {

/// The separators' work in each round of cuts, in the order of `all_separators`: the stronger rows get more.
constexpr std::array<double, 3> work_per_vertex{100, 600, 1200};
/// `Target::effort`. The easy rows were found at the root, so those in the tree need a wider search.
constexpr double separation_effort = 10;
/// Cuts in a round, beside one for every 20 vertices. Each makes all the LPs below it slower.
constexpr std::size_t most_cuts = 20;
/// Rows kept for other subtrees, beside one for each vertex. Every round reads them all.
constexpr std::size_t pool_size = 2000;

/// A coefficient above the right side is wasted on a column that is 0 or 1.
void append(const Row& row, LinearProgram& program) {
  std::vector<Term> terms;
  for (std::size_t i = 0; i < row.vertices.size(); ++i) {
    if (row.coefficients[i] != 0)
      terms.push_back({row.vertices[i], std::min(row.coefficients[i], row.at_least)});
  }
  program.add_row(terms, row.at_least);
}

class Cutter {
 public:
  Cutter(const Graph& graph, std::vector<Row> rows, std::uint64_t seed)
      : graph_(graph),
        separators_(all_separators(graph)),
        holes_(graph),
        random_(seed),
        pool_(std::move(rows)) {}

  void separate(std::span<const double> raw_values, const Flags& zeros, LinearProgram& cuts) {
    values_.assign(raw_values.begin(), raw_values.end());
    for (double& value : values_) value = std::clamp(value, 0.0, 1.0);
    std::vector<const Row*> tight;
    std::vector<Row> found;
    for (const Row& row : pool_) {
      const double violation = row.violation(values_);
      if (violation > 10 * least_violation) found.push_back(row);
      if (std::abs(violation) < 0.1 && row.vertices.size() <= largest_rank_row) tight.push_back(&row);
    }
    const std::size_t from_pool = found.size();
    for (std::size_t family = 0; family < separators_.size(); ++family) {
      for (double work = 0; work < work_per_vertex.at(family) * graph_.size();) {
        work += separators_[family]->attempt({values_, tight, separation_effort, zeros},
                                             random_.below(graph_.size()), random_, found);
      }
    }
    for (const std::size_t index : deepest(found, most_cuts + graph_.size() / 20)) {
      append(found[index], cuts);
      if (index >= from_pool) remember(std::move(found[index]));
    }
  }

  /// Some obstruction passes through each vertex that does not fit.
  void check(const Flags& deleted, LinearProgram& cuts) {
    KeptGraph kept(graph_, std::vector<double>(graph_.size(), 1));
    if (kept.grow(listed(deleted, false))) return;
    values_.assign(deleted.begin(), deleted.end());
    std::vector<Row> rows;
    for (Vertices& obstruction : light_small_obstructions(graph_, values_, 0.5)) {
      const std::size_t size = obstruction.size();
      rows.push_back({Row::Kind::rank, std::move(obstruction), std::vector<double>(size, 1), 1});
    }
    for (Vertex v = 0; v < graph_.size(); ++v) {
      if (deleted[v] || kept.contains(v)) continue;
      const std::size_t before = rows.size();
      for (const Vertex u : graph_.neighbours(v)) {
        if (rows.size() == before) holes_.through({v, u}, values_, SIZE_MAX, rows);
      }
    }
    if (rows.empty()) fail("internal error: a graph that is not ptolemaic has no obstruction");
    for (Row& row : rows) {
      append(row, cuts);
      remember(std::move(row));
    }
  }

 private:
  /// The rows that cut deepest, without repeats.
  [[nodiscard]] std::vector<std::size_t> deepest(const std::vector<Row>& rows, std::size_t most) const {
    std::vector<std::tuple<double, std::uint64_t, std::size_t>> ranked;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      ranked.emplace_back(-std::round(1e6 * rows[i].depth(values_)), rows[i].digest(), i);
    }
    std::ranges::sort(ranked);
    std::vector<std::size_t> chosen;
    for (std::size_t i = 0; i < ranked.size() && chosen.size() < most; ++i) {
      if (i == 0 || std::get<1>(ranked[i]) != std::get<1>(ranked[i - 1]))
        chosen.push_back(std::get<2>(ranked[i]));
    }
    return chosen;
  }

  void remember(Row row) {
    if (pool_.size() < pool_size + graph_.size()) {
      pool_.push_back(std::move(row));
    } else {
      pool_[random_.below(pool_.size())] = std::move(row);
    }
  }

  const Graph& graph_;
  std::vector<std::unique_ptr<Separator>> separators_;
  HoleSeparator holes_;
  Random random_;
  std::vector<Row> pool_;  ///< CBC forgets a cut when it leaves the subtree.
  std::vector<double> values_;
};

}  // namespace

IntegerProgram deletion_program(const Graph& graph, const std::vector<Row>& rows, std::uint64_t seed) {
  const auto cutter = std::make_shared<Cutter>(graph, rows, seed);
  const double heaviest = std::ranges::max(graph.weights());
  IntegerProgram problem{
      {.costs = graph.weights()},
      graph.size(),
      [&graph, heaviest](const Flags& deleted, Flags& kept, std::span<double> influence) {
        const std::vector<std::uint32_t> degree = keep_dominated(graph, deleted, kept);
        for (Vertex v = 0; v < graph.size(); ++v)
          influence[v] = std::pow(degree[v], 2) * graph.weight(v) / heaviest;
      },
      [cutter](std::span<const double> values, const Flags& zeros, LinearProgram& cuts) {
        cutter->separate(values, zeros, cuts);
      },
      [cutter](const Flags& deleted, LinearProgram& cuts) { cutter->check(deleted, cuts); }};
  for (const Row& row : rows) append(row, problem.program);
  return problem;
}

}  // namespace ptolemaic
