#include "paper/forbid/forbid.hpp"

#include "core/obstructions/small_obstructions.hpp"
#include "core/support/error.hpp"
#include "core/support/rounding.hpp"
#include "lp/simplex.hpp"
#include "paper/forbid/light_obstructions.hpp"

namespace ptolemaic {
namespace {

constexpr double tolerance = 1e-6;

/// Adds the rows that `point` violates. False if there is none.
bool add_violated_rows(const Graph& graph, const std::vector<double>& point, LinearProgram& program) {
  const std::vector<Vertices> violated = light_small_obstructions(graph, point, 1 - tolerance);
  std::vector<Term> terms;
  for (const Vertices& obstruction : violated) {
    terms.clear();
    for (const Vertex v : obstruction) terms.push_back({v, 1});
    program.add_row(terms, 1);
  }
  return !violated.empty();
}

}  // namespace

std::optional<ForbidLp> forbid_by_lp(const Graph& graph, const Answer& quick, int iteration_limit,
                                     const Budget& budget) {
  ForbidLp result{quick, {.costs = graph.weights()}, std::vector<double>(graph.size())};
  Answer& answer = result.answer;
  const double ceiling = weight_of(graph, quick.deleted);
  if (ceiling == 0) {  // A set of no weight is an optimal point already.
    std::ranges::copy(quick.deleted, result.point.begin());
    return result;
  }

  Simplex simplex(result.program, ceiling);
  while (add_violated_rows(graph, result.point, result.program)) {
    if (budget.spent() || !simplex.solve(iteration_limit, budget)) return std::nullopt;
    result.point = simplex.point();
  }
  answer.lower_bound = simplex.lower_bound();
  for (Vertex v = 0; v < graph.size(); ++v)
    answer.deleted[v] = result.point[v] >= 1 / forbid_factor(graph) - tolerance ? 1 : 0;
  if (!find_small_obstruction(graph, answer.deleted).empty())
    fail("internal error: rounding left a C4 or a gem");

  // Local ratio is within the factor of the optimum, so the scale is right. If Clp's tolerances cost the
  // factor all the same, that has it.
  if (weight_of(graph, answer.deleted) >
      forbid_factor(graph) * tightened(answer.lower_bound, graph.weights())) {
    answer = {ceiling < weight_of(graph, answer.deleted) ? quick.deleted : answer.deleted,
              std::max(answer.lower_bound, quick.lower_bound)};
  }
  return result;
}

}  // namespace ptolemaic
