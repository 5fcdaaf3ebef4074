#include "verify/certificate_check.hpp"

#include <fmt/format.h>

#include <atomic>

#include "core/support/disjoint_sets.hpp"
#include "core/support/rounding.hpp"
#include "verify/class_checks.hpp"
#include "verify/row_check.hpp"

namespace ptolemaic {
namespace {

/// Well above what the prover allows itself, since the two searches differ.
constexpr std::uint64_t step_limit = 100 * most_rank_steps;

/// Moves each class's weight to its first vertex.
std::string pool_twins(const Graph& graph, const Jagged<Vertex>& twins, std::vector<double>& weights) {
  if (!twins.empty() && !checks_for(graph).keeps_cliques) return "twins cannot be pooled for this class";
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

/// Rows that share no vertex bound separate parts of an answer, and each part's bound rounds up on its own.
double proven_bound(const Certificate& certificate, const std::vector<double>& weights,
                    std::size_t last_list) {
  const auto counts = [&](const Row& row) { return !row.vertices.empty() && row.list() <= last_list; };
  DisjointSets groups(weights.size());
  std::vector<double> load(weights.size());
  for (std::size_t r = 0; r < certificate.rows.size(); ++r) {
    const Row& row = certificate.rows[r];
    if (!counts(row)) continue;
    for (std::size_t i = 0; i < row.vertices.size(); ++i) {
      groups.join(row.vertices[0], row.vertices[i]);
      load[row.vertices[i]] =
          add_up(load[row.vertices[i]], multiply_up(certificate.multipliers[r], row.coefficients[i]));
    }
  }
  std::vector<double> bounds(weights.size());
  for (std::size_t r = 0; r < certificate.rows.size(); ++r) {
    if (!counts(certificate.rows[r])) continue;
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

/// Where the artifact has that row.
std::string place_of_row(const Certificate& certificate, std::size_t row) {
  const std::size_t list = certificate.rows[row].list();
  return fmt::format("certificate.{}[{}]", row_lists[list].rows_key,
                     std::ranges::count(std::span(certificate.rows).first(row), list, &Row::list));
}

}  // namespace

Checked check_certificate(const Graph& graph, const ExactWeights& exact, Certificate certificate,
                          Effort& effort) {
  std::vector<double> weights = graph.weights();
  if (const std::string fault = pool_twins(graph, certificate.twins, weights); !fault.empty())
    return {"certificate." + fault};

  std::vector<PlacedRow> rows;
  for (std::size_t r = 0; r < certificate.rows.size(); ++r) {
    if (const double multiplier = certificate.multipliers[r]; !(multiplier >= 0 && multiplier <= 1e250)) {
      return {fmt::format("{} has the multiplier {}, which is negative or not finite",
                          place_of_row(certificate, r), multiplier)};
    }
    rows.push_back({&graph, &certificate.rows[r]});
  }
  if (const auto fault = find_false_row(rows, step_limit, effort))
    return {fmt::format("{} {}", place_of_row(certificate, fault->first), fault->second)};

  std::vector<double> claims = certificate.lesser_bounds;
  claims.push_back(certificate.bound);
  for (std::size_t list = 0; list < claims.size(); ++list) {
    const double proven = tightened(proven_bound(certificate, weights, list), graph.weights());
    if (!(claims[list] <= proven))
      return {fmt::format("certificate.{} is {}, but the rows prove only {}", row_lists[list].bound_key,
                          claims[list], proven)};
  }

  const Amount stated = std::max(0.0, std::ranges::max(claims));
  if (exact.is_plain()) return {"", stated};
  const Amount safe = exact.rounded_up(exact.less_rounding(stated));
  if (!exact.is_exact()) return {"", safe};

  // Any multipliers prove something, so it does not matter how these are rounded.
  for (double& multiplier : certificate.multipliers)
    multiplier = std::min(0x1p53, Amount(multiplier / exact.unit()).get_d());
  weights = exact.working();
  pool_twins(graph, certificate.twins, weights);
  return {"", std::max<Amount>(safe, exact.unit() * proven_bound(certificate, weights, claims.size() - 1))};
}

}  // namespace ptolemaic
