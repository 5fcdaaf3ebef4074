#include "solve/exact/piece_enumeration.hpp"

#include "core/graph/subgraph.hpp"
#include "solve/classes/class_rules.hpp"
#include "solve/enumeration/small_solver.hpp"
#include "solve/exact/node_bound.hpp"

namespace ptolemaic {
namespace {

/// The weights over 2^`shift`, rounded down, and capped well above that of the incumbent.
std::vector<double> rounded_costs(const std::vector<Whole>& weights, const Whole& primal_bound, int shift) {
  std::vector<double> costs;
  costs.reserve(weights.size());
  for (const Whole& weight : weights)
    costs.push_back(Whole(std::min<Whole>(weight, 2 * primal_bound) >> shift).get_d());
  return costs;
}

/// For whole weights that a row can hold. The first search suits dense pieces, and ends soon if at all. The
/// second suits sparse ones.
Enumeration enumerate_exactly(const Graph& graph, const Flags& incumbent, std::uint64_t step_limit) {
  const Vertices order = dense_first_order(graph);
  std::optional<Flags> optimum = solve_small(graph, order, step_limit / 2);
  const bool by_counting = !optimum;
  if (by_counting) {
    const Subgraph ordered = induced(graph, order);
    const std::optional<Flags> found =
        rules_for(graph).solve_by_counting(ordered.graph, picked(incumbent, order), step_limit);
    if (!found) return {.answer = incumbent};
    ordered.write_back(*found, optimum.emplace(graph.size()));
  }
  return {.answer = *optimum,
          .row = Row{.kind = Row::Kind::rank,
                     .vertices = order,
                     .coefficients = picked(graph.weights(), order),
                     .at_least = weight_of(graph, *optimum),
                     .by_counting = by_counting},
          .nodes = {{.rows = {0}, .multipliers = {1}}}};
}

/// For weights that are too long for a row, and so are rounded down. If the best answer stays best even with
/// a surcharge on its vertices, then keeping any of those costs more than the rounding has lost. With all of
/// them deleted, its weight is exact.
Enumeration enumerate_rounded(const Graph& graph, const std::vector<Whole>& weights, Flags best,
                              std::uint64_t step_limit) {
  const Vertices order = dense_first_order(graph);
  const Whole primal_bound = total_of(weights, best);
  const int shift = bit_length(primal_bound) - exact_weight_bits;
  std::vector<double> costs = rounded_costs(weights, primal_bound, shift);
  const std::optional<Flags> found = solve_small(graph.with_weights(costs), order, step_limit);
  if (found && total_of(weights, *found) < primal_bound) best = *found;

  Vertices deleted = listed(best);
  const double surcharge = 2.0 * graph.size();
  for (const Vertex v : deleted) costs[v] += surcharge;
  const std::optional<Flags> rival = solve_small(graph.with_weights(costs), order, step_limit);
  if (!rival || weight_of(costs, *rival) < weight_of(costs, best)) return {.answer = best};

  // The root fixes all of those vertices but one, and branches on that.
  const Vertex last = deleted.back();
  deleted.pop_back();
  const ProofNode root{.rows = {0}, .multipliers = {1}, .shift = shift, .deleted = deleted, .branch = last};
  const ProofNode with_last_deleted;
  const ProofNode with_last_kept{.rows = {0}, .multipliers = {1}, .shift = shift};
  return {.answer = best,
          .row = Row{.kind = Row::Kind::rank,
                     .vertices = order,
                     .coefficients = picked(costs, order),
                     .at_least = weight_of(costs, best)},
          .nodes = {root, with_last_deleted, with_last_kept}};
}

}  // namespace

Enumeration enumerate_piece(const Graph& graph, const std::vector<Whole>& weights, const Flags& incumbent,
                            std::uint64_t step_limit) {
  const Whole primal_bound = total_of(weights, incumbent);
  if (bit_length(primal_bound) > exact_weight_bits)
    return enumerate_rounded(graph, weights, incumbent, step_limit / 2);
  return enumerate_exactly(graph.with_weights(rounded_costs(weights, primal_bound, 0)), incumbent,
                           step_limit);
}

}  // namespace ptolemaic
