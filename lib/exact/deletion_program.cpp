#include "exact/deletion_program.hpp"

#include <cmath>
#include <tuple>

#include "forbid/light_obstructions.hpp"
#include "forest/kept_graph.hpp"
#include "reduce/kernel.hpp"
#include "rows/holes.hpp"
#include "support/error.hpp"

namespace ptolemaic {
namespace {
double P(const char* n, double d) {
  const char* s = getenv(n);
  return s ? atof(s) : d;
}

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

  void separate(std::span<const double> raw_values, int depth, LinearProgram& cuts) {
    static const double work_per_vertex = P("CW", 1000);
    static const auto most_cuts = (std::size_t)P("MC", 20);
    static const double effort = P("CE", 4);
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
    for (const auto& separator : separators_) {
      static const double sh[3] = {P("SH", 0.2), P("SD", 1), P("SR", 0.5)};
      for (double work = 0; work < sh[&separator - separators_.data()] * work_per_vertex * graph_.size() *
                                       (depth == 0 ? 10 : 1);) {
        work += separator->attempt({values_, tight, effort}, random_.below(graph_.size()), random_, found);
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
    static const auto pool_size = (std::size_t)P("POOL", 2000);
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
  IntegerProgram problem{
      {.costs = graph.weights()},
      graph.size(),
      dominated_vertices(graph),
      [cutter](std::span<const double> values, int depth, LinearProgram& cuts) {
        cutter->separate(values, depth, cuts);
      },
      [cutter](const Flags& deleted, LinearProgram& cuts) { cutter->check(deleted, cuts); }};
  for (const Row& row : rows) append(row, problem.program);
  return problem;
}

}  // namespace ptolemaic
