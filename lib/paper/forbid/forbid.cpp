// Theorem 3.19, the first stage: choose a solver for the LP, and round its point.
#include "paper/forbid/forbid.hpp"

#include "core/obstructions/small_obstructions.hpp"
#include "core/support/error.hpp"
#include "lp/simplex.hpp"
#include "paper/forbid/light_obstructions.hpp"

namespace ptolemaic {
namespace {

// Left to choose, simplex gets graphs up to this size, and this many iterations, which take up to a second.
// It goes first because its points round to less: they are vertices of the LP, with few fractions.
constexpr std::size_t most_edges_for_simplex = 50'000;
constexpr int most_simplex_iterations = 4000;

}  // namespace

Vertices broken_row(const Graph& graph, std::span<const double> point) {
  const std::vector<Vertices> broken =
      light_small_obstructions(graph, point, 1 - forbid_factor(graph) * given_tolerance);
  return broken.empty() ? Vertices() : broken.front();
}

Flags large_values(const Graph& graph, std::span<const double> point) {
  const double threshold = 1 / forbid_factor(graph) - simplex_tolerance;
  Flags deleted(graph.size());
  std::ranges::transform(point, deleted.begin(), [&](double x) { return x >= threshold; });
  return deleted;
}

ForbidRounding forbid_by_lp(const Graph& graph, const Answer& known, const LpSettings& settings) {
  const bool may_choose = settings.solver == LpSolver::automatic;
  const bool tries_simplex =
      may_choose ? graph.edge_count() <= most_edges_for_simplex : settings.solver == LpSolver::simplex;
  ForbidRelaxation best{.point = {known.deleted.begin(), known.deleted.end()},
                        .value = weight_of(graph, known.deleted),
                        .lower_bound = known.lower_bound,
                        .solver = tries_simplex ? LpSolver::simplex : LpSolver::first_order};
  best.is_solved = best.value == 0;

  LinearProgram program{.costs = graph.weights()};
  if (!best.is_solved && tries_simplex)
    program = solve_by_simplex(graph, best, may_choose ? most_simplex_iterations : Simplex::unlimited,
                               settings.budget);
  if (!best.is_solved && settings.solver != LpSolver::simplex) {
    solve_by_first_order(graph, best, settings, [&](const ForbidRelaxation& found) {
      return is_within_factor({large_values(graph, found.point), found.lower_bound}, graph.weights(),
                              forbid_factor(graph));
    });
  }

  Flags deleted = large_values(graph, best.point);
  if (!find_small_obstruction(graph, deleted).empty()) fail("internal error: rounding left a C4 or a gem");
  return {.deleted = std::move(deleted), .relaxation = std::move(best), .program = std::move(program)};
}

}  // namespace ptolemaic
