// Section 4, the LP, written out row by row for simplex.
#include "lp/simplex.hpp"
#include "paper/fvsp/fvsp_relaxation.hpp"

namespace ptolemaic {

LinearProgram fvsp_program(const PrecedenceDigraph& digraph) {
  const auto arcs = static_cast<std::uint32_t>(digraph.arcs().size());
  const auto x_tail = [&](std::uint32_t arc) { return digraph.size() + arc; };
  const auto x_head = [&](std::uint32_t arc) { return digraph.size() + arcs + arc; };
  LinearProgram program{.costs = digraph.weights()};
  program.costs.resize(x_head(arcs));
  for (std::uint32_t arc = 0; arc < arcs; ++arc) {
    const auto [u, v] = digraph.arcs()[arc];
    program.add_row({{v, 1}, {x_tail(arc), 1}, {x_head(arc), 1}}, 1, /*equation=*/true);
    program.add_row({{v, 1}, {u, -1}}, 0);
  }
  // z_v + the sum of x_ve is at most 1.
  const auto shares = Jagged<Term>::grouped(digraph.size(), [&](auto put) {
    for (Node node{}; node < digraph.size(); ++node) put(node, Term{node, -1});
    for (std::uint32_t arc = 0; arc < arcs; ++arc) {
      put(digraph.arcs()[arc].tail, Term{x_tail(arc), -1});
      put(digraph.arcs()[arc].head, Term{x_head(arc), -1});
    }
  });
  for (Node node{}; node < digraph.size(); ++node) program.add_row(shares[node], -1);
  return program;
}

void solve_by_simplex(const PrecedenceDigraph& digraph, FvspRelaxation& best, const Budget& budget) {
  if (budget.spent()) return;
  const LinearProgram program = fvsp_program(digraph);
  Simplex simplex(program, best.value);
  const bool is_optimal = simplex.solve(Simplex::unlimited, budget);
  best.lower_bound = std::max(best.lower_bound, simplex.lower_bound());
  if (!is_optimal) return;
  const std::vector<double> values = simplex.point();
  const auto tails = values.begin() + digraph.size();
  const auto heads = tails + std::ssize(digraph.arcs());
  best.point = {.z = {values.begin(), tails}, .x_tail = {tails, heads}, .x_head = {heads, values.end()}};
  best.value = value_at(digraph.weights(), best.point.z);
  best.solver = LpSolver::simplex;
  best.is_solved = best.is_within_gap();
}

}  // namespace ptolemaic
