// Theorem 3.19, the first LP, by simplex: solve, add rows that the point violates, and solve again.
#include "lp/simplex.hpp"
#include "paper/forbid/forbid_relaxation.hpp"
#include "paper/forbid/light_obstructions.hpp"

namespace ptolemaic {

LinearProgram solve_by_simplex(const Graph& graph, ForbidRelaxation& best, int iteration_limit,
                               const Budget& budget) {
  LinearProgram program{.costs = graph.weights()};
  Simplex simplex(program, best.value);
  std::vector<double> point(graph.size());
  std::vector<Term> terms;
  while (true) {
    const std::vector<Vertices> violated =
        light_small_obstructions(graph, point, 1 - simplex_tolerance, budget);
    if (budget.spent()) return program;
    if (violated.empty()) break;
    for (const Vertices& obstruction : violated) {
      terms.clear();
      for (const Vertex v : obstruction) terms.push_back({v, 1});
      program.add_row(terms, 1);
    }
    const bool is_optimal = simplex.solve(iteration_limit, budget);
    best.lower_bound = std::max(best.lower_bound, simplex.lower_bound());
    if (!is_optimal) return program;
    point = simplex.point();
  }
  best.value = value_at(graph.weights(), point);
  best.point = std::move(point);
  best.is_solved = best.is_within_gap();
  return program;
}

}  // namespace ptolemaic
