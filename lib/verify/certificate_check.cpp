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

enum class Counted : std::uint8_t { all_rows, unpriced_rows };

/// Rows that share no vertex bound separate parts of an answer, and each part's bound rounds up on its own.
double proven_bound(const Certificate& certificate, const std::vector<double>& weights, Counted counted) {
  const auto counts = [&](const Row& row) {
    return !row.vertices.empty() && (counted == Counted::all_rows || row.kind != Row::Kind::priced);
  };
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
  const auto is_priced = [](const Row& other) { return other.kind == Row::Kind::priced; };
  const std::size_t priced_before = std::ranges::count_if(std::span(certificate.rows).first(row), is_priced);
  return is_priced(certificate.rows[row]) ? fmt::format("certificate.priced_rows[{}]", priced_before)
                                          : fmt::format("certificate.rows[{}]", row - priced_before);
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

  const auto bound_fault = [&](std::string_view key, double claimed, Counted counted) {
    const double proven = tightened(proven_bound(certificate, weights, counted), graph.weights());
    return claimed <= proven
               ? ""
               : fmt::format("certificate.{} is {}, but the rows prove only {}", key, claimed, proven);
  };
  const double unpriced_bound = certificate.unpriced_bound.value_or(certificate.bound);
  std::string fault = bound_fault("bound", unpriced_bound, Counted::unpriced_rows);
  if (fault.empty() && certificate.unpriced_bound)
    fault = bound_fault("priced_bound", certificate.bound, Counted::all_rows);
  if (!fault.empty()) return {fault};

  const Amount stated = std::max({0.0, unpriced_bound, certificate.bound});
  if (exact.is_plain()) return {"", stated};
  const Amount safe = exact.rounded_up(exact.less_rounding(stated));
  if (!exact.is_exact()) return {"", safe};

  // Any multipliers prove something, so it does not matter how these are rounded.
  for (double& multiplier : certificate.multipliers)
    multiplier = std::min(0x1p53, Amount(multiplier / exact.unit()).get_d());
  weights = exact.working();
  pool_twins(graph, certificate.twins, weights);
  return {"", std::max<Amount>(safe, exact.unit() * proven_bound(certificate, weights, Counted::all_rows))};
}

}  // namespace ptolemaic
