#include "verify/row_check.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <atomic>
#include <memory>
#include <utility>

#include "core/graph/subgraph.hpp"
#include "core/support/parallel.hpp"
#include "verify/class_checks.hpp"
#include "verify/scope_check.hpp"

namespace ptolemaic {
namespace {

constexpr double largest_coefficient = 0x1p46;

/// Without a triangle, all but two vertices of a clique must go, however large it is.
bool is_clique_row(const Graph& subgraph, const Row& row) {
  const std::size_t size = subgraph.size();
  return row.coefficients == std::vector<double>(size, 1) && row.at_least + 2 <= static_cast<double>(size) &&
         simplified(subgraph).edge_count() == size * (size - 1) / 2;
}

std::string rank_fault(Graph subgraph, const Row& row, std::uint64_t most_steps, Effort& effort) {
  const ClassChecks& checks = checks_for(subgraph);
  if (row.vertices.size() > largest_rank_row && !checks.keeps_cliques && is_clique_row(subgraph, row))
    return effort.spend(subgraph.edge_count()) ? "" : effort.excess();
  if (row.vertices.size() > checks.largest_rank_row)
    return fmt::format("has more than {} vertices, too many to check", checks.largest_rank_row);
  const auto in_range = [](double a) { return a >= 0 && a <= largest_coefficient; };
  if (row.coefficients.size() != row.vertices.size() || !all_whole(row.coefficients) ||
      !std::ranges::all_of(row.coefficients, in_range)) {
    return "needs one whole coefficient from 0 to 2^46 for each vertex";
  }
  subgraph.set_weights(row.coefficients);

  const std::uint64_t steps = std::min(most_steps, effort.steps_left());
  const SmallOptimum optimum = row.by_counting ? checks.sparse_optimum(subgraph, row.at_least, steps)
                                               : checks.small_optimum(subgraph, steps);
  if (!effort.spend(optimum.steps)) return effort.excess();
  if (!optimum.weight) return fmt::format("takes too long to check: more than {} steps", most_steps);
  return row.at_least <= *optimum.weight
             ? ""
             : fmt::format("is false: it asks for {}, and {} suffices", row.at_least, *optimum.weight);
}

/// For a density row or a priced one.
std::string cover_fault(const Graph& subgraph, Row& row, Effort& effort) {
  if (!effort.spend(subgraph.size() + subgraph.edge_count())) return effort.excess();
  const DerivedCover cover = checks_for(subgraph).derive_cover(subgraph);
  if (!effort.spend(cover.further_steps)) return effort.excess();
  if (row.kind == Row::Kind::density) {
    const auto is_isolated = [&](Vertex v) { return subgraph.degree(v) == 0; };
    if (row.vertices.empty() || std::ranges::any_of(first_vertices(subgraph.size()), is_isolated))
      return "has a vertex with no neighbour in the row, or none at all";
  } else if (row.prices.size() != cover.clique_count) {
    return fmt::format("has {} prices, but its vertices in that order give {} cliques", row.prices.size(),
                       cover.clique_count);
  }
  std::optional<DerivedRow> derived = derive_row(
      cover, row.kind == Row::Kind::density ? std::vector<std::uint32_t>(cover.clique_count, 1) : row.prices,
      subgraph.size());
  if (!derived) return "has prices that add up to 2^53 or more over the members of its cliques";
  if (!row.coefficients.empty() && row.coefficients != derived->coefficients)
    return "has coefficients other than the graph gives";
  row.coefficients = std::move(derived->coefficients);
  return row.at_least <= derived->at_least ? ""
                                           : fmt::format("is false: it asks for {}, and the graph gives {}",
                                                         row.at_least, derived->at_least);
}

std::string scoped_fault(const Graph& subgraph, const Row& row, Effort& effort) {
  const ScopeSum sum = check_scopes(subgraph, row, effort);
  if (!sum.fault.empty()) return sum.fault;
  const bool holds = row.at_least < 0x1p100 && static_cast<Wide>(std::ceil(row.at_least)) <= sum.least_costs;
  return holds ? ""
               : fmt::format("is false: it asks for {}, and the least costs add up to {}", row.at_least,
                             sum.least_costs);
}

std::string row_fault(SubgraphCutter& cutter, Row& row, std::uint64_t most_steps, Effort& effort) {
  if (!(row.at_least >= 0)) return "has a negative right side";
  if (has_repeats(row.vertices)) return "lists a vertex twice";
  Graph subgraph = cutter.induced(row.vertices).graph;
  if (row.kind == Row::Kind::scoped) return scoped_fault(subgraph, row, effort);
  return row.kind == Row::Kind::rank ? rank_fault(std::move(subgraph), row, most_steps, effort)
                                     : cover_fault(subgraph, row, effort);
}

}  // namespace

std::optional<std::pair<std::size_t, std::string>> find_false_row(std::span<const PlacedRow> rows,
                                                                  std::uint64_t most_steps_for_one,
                                                                  Effort& effort) {
  constexpr std::size_t entries_per_thread = 1000;
  std::size_t entries = 0;
  for (const PlacedRow& placed : rows) entries += placed.row->vertices.size();
  const auto threads =
      static_cast<unsigned>(std::clamp<std::size_t>(entries / entries_per_thread, 1, effort.threads()));

  struct Worker {
    const Graph* graph = nullptr;
    std::unique_ptr<SubgraphCutter> cutter;
  };
  std::vector<Worker> workers(threads);
  std::vector<std::string> faults(rows.size());
  std::atomic<std::size_t> known_false{SIZE_MAX};
  parallel_for(rows.size(), threads, [&](std::size_t r, unsigned index) {
    if (r > known_false) return;
    Worker& worker = workers[index];
    if (worker.graph != rows[r].graph)
      worker = {rows[r].graph, std::make_unique<SubgraphCutter>(*rows[r].graph)};
    faults[r] = row_fault(*worker.cutter, *rows[r].row, most_steps_for_one, effort);
    if (!faults[r].empty()) known_false = r;
  });
  for (std::size_t r = 0; r < faults.size(); ++r) {
    if (!faults[r].empty()) return std::pair(r, faults[r]);
  }
  return std::nullopt;
}

}  // namespace ptolemaic
