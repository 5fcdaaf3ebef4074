#include "verify/certificate_check.hpp"

#include <fmt/core.h>

#include <atomic>

#include "core/graph/subgraph.hpp"
#include "core/support/disjoint_sets.hpp"
#include "core/support/parallel.hpp"
#include "core/support/rounding.hpp"
#include "verify/density_check.hpp"
#include "verify/rank_check.hpp"

namespace ptolemaic {
namespace {

/// Well above what the prover allows itself, since the two searches differ.
constexpr std::uint64_t step_limit = 100 * most_rank_steps;
constexpr double largest_coefficient = 0x1p46;

/// Moves each class's weight to its first vertex.
std::string pool_twins(const Graph& graph, const Jagged<Vertex>& twins, std::vector<double>& weights) {
  Flags pooled(graph.size());
  for (std::size_t i = 0; i < twins.size(); ++i) {
    for (const Vertex v : twins[i]) {
      if (std::exchange(pooled[v], 1)) return fmt::format("twins[{}] lists vertex {} again", i, v);
      const Vertex first = twins[i].front();
      if (v == first) continue;
      const auto shared = [&](Vertex u) { return u == first || graph.adjacent(u, first); };
      if (!graph.adjacent(v, first) || graph.degree(v) != graph.degree(first) ||
          !std::ranges::all_of(graph.neighbours(v), shared)) {
        return fmt::format("twins[{}] has vertices {} and {}, which are not true twins", i, first, v);
      }
      weights[first] = add_down(weights[first], std::exchange(weights[v], 0));
    }
  }
  return {};
}

std::string rank_fault(Graph subgraph, const Row& row) {
  if (row.vertices.size() > largest_rank_row)
    return fmt::format("has more than {} vertices, too many to check", largest_rank_row);
  const auto in_range = [](double a) { return a >= 0 && a <= largest_coefficient; };
  if (row.coefficients.size() != row.vertices.size() || !all_whole(row.coefficients) ||
      !std::ranges::all_of(row.coefficients, in_range)) {
    return "needs one whole coefficient from 0 to 2^46 for each vertex";
  }
  subgraph.set_weights(row.coefficients);
  const auto optimum = small_optimum(subgraph, step_limit);
  if (!optimum) return "takes too long to check";
  return row.at_least <= *optimum
             ? ""
             : fmt::format("is false: it asks for {}, and {} suffices", row.at_least, *optimum);
}

/// Fills in the coefficients.
std::string density_fault(const Graph& subgraph, Row& row) {
  DensityRow derived = derive_density_row(subgraph);
  if (row.vertices.empty() || std::ranges::min(derived.coefficients) < 0)
    return "has a vertex with no neighbour in the row, or none at all";
  if (!row.coefficients.empty() && row.coefficients != derived.coefficients)
    return "has coefficients other than the graph gives";
  row.coefficients = std::move(derived.coefficients);
  return row.at_least <= derived.at_least ? ""
                                          : fmt::format("is false: it asks for {}, and the graph gives {}",
                                                        row.at_least, derived.at_least);
}

std::string row_fault(SubgraphCutter& cutter, Row& row, double multiplier) {
  if (!(multiplier >= 0 && multiplier <= 1e250))
    return fmt::format("has the multiplier {}, which is negative or not finite", multiplier);
  if (!(row.at_least >= 0)) return "has a negative right side";
  Vertices sorted = row.vertices;
  std::ranges::sort(sorted);
  if (std::ranges::adjacent_find(sorted) != sorted.end()) return "lists a vertex twice";
  Graph subgraph = cutter.induced(row.vertices).graph;
  return row.kind == Row::Kind::rank ? rank_fault(std::move(subgraph), row) : density_fault(subgraph, row);
}

/// Rows that share no vertex bound separate parts of an answer, and each part's bound rounds up on its own.
double proven_bound(const Certificate& certificate, const std::vector<double>& weights) {
  DisjointSets groups(weights.size());
  std::vector<double> load(weights.size());
  for (std::size_t r = 0; r < certificate.rows.size(); ++r) {
    const Row& row = certificate.rows[r];
    for (std::size_t i = 0; i < row.vertices.size(); ++i) {
      groups.join(row.vertices[0], row.vertices[i]);
      load[row.vertices[i]] =
          add_up(load[row.vertices[i]], multiply_up(certificate.multipliers[r], row.coefficients[i]));
    }
  }
  std::vector<double> bounds(weights.size());
  for (std::size_t r = 0; r < certificate.rows.size(); ++r) {
    if (certificate.rows[r].vertices.empty()) continue;
    double& bound = bounds[groups.find(certificate.rows[r].vertices[0])];
    bound = add_down(bound, multiply_down(certificate.multipliers[r], certificate.rows[r].at_least));
  }
  Flags fractional(weights.size());
  for (Vertex v = 0; v < weights.size(); ++v) {
    const Vertex group = groups.find(v);
    bounds[group] = add_down(bounds[group], std::min(0.0, add_down(weights[v], -load[v])));
    if (weights[v] != std::floor(weights[v])) fractional[group] = 1;
  }
  double total = 0;
  for (Vertex group = 0; group < weights.size(); ++group) {
    if (bounds[group] > 0)
      total = add_down(total, fractional[group] ? bounds[group] : std::ceil(bounds[group]));
  }
  return total;
}

}  // namespace

Checked check_certificate(const Graph& graph, Certificate certificate, unsigned threads) {
  std::vector<double> weights = graph.weights();
  if (const std::string fault = pool_twins(graph, certificate.twins, weights); !fault.empty())
    return {"certificate." + fault};

  constexpr std::size_t entries_per_thread = 1000;
  std::size_t entries = 0;
  for (const Row& row : certificate.rows) entries += row.vertices.size();
  threads = static_cast<unsigned>(std::clamp<std::size_t>(entries / entries_per_thread, 1, threads));
  std::vector<std::string> faults(certificate.rows.size());
  std::vector<SubgraphCutter> cutters(threads, SubgraphCutter(graph));
  std::atomic<std::size_t> known_false{SIZE_MAX};
  parallel_for(faults.size(), threads, [&](std::size_t r, unsigned worker) {
    if (r > known_false) return;
    faults[r] = row_fault(cutters[worker], certificate.rows[r], certificate.multipliers[r]);
    if (!faults[r].empty()) known_false = r;
  });
  for (std::size_t r = 0; r < faults.size(); ++r) {
    if (!faults[r].empty()) return {fmt::format("certificate.rows[{}] {}", r, faults[r])};
  }
  const double proven = tightened(proven_bound(certificate, weights), graph.weights());
  if (!(certificate.bound <= proven))
    return {fmt::format("certificate.bound is {}, but the rows prove only {}", certificate.bound, proven)};

  const ExactWeights exact(graph.weights());
  const Amount stated = std::max(0.0, certificate.bound);
  if (exact.is_plain()) return {"", stated};
  const Amount safe = exact.rounded_up(exact.less_rounding(stated));
  if (!exact.is_exact()) return {"", safe};

  // Any multipliers prove something, so it does not matter how these are rounded.
  for (double& multiplier : certificate.multipliers)
    multiplier = std::min(0x1p53, Amount(multiplier / exact.unit()).get_d());
  weights = exact.working();
  pool_twins(graph, certificate.twins, weights);
  return {"", std::max<Amount>(safe, exact.unit() * proven_bound(certificate, weights))};
}

}  // namespace ptolemaic
