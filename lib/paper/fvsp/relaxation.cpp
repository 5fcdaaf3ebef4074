#include "paper/fvsp/relaxation.hpp"

#include "lp/simplex.hpp"

namespace ptolemaic {

LinearProgram fvsp_program(const PrecedenceDigraph& digraph) {
  const auto arcs = static_cast<std::uint32_t>(digraph.arcs().size());
  const auto x_tail = [&](std::uint32_t arc) { return digraph.size() + arc; };
  const auto x_head = [&](std::uint32_t arc) { return digraph.size() + arcs + arc; };
  LinearProgram program{.costs = digraph.weights()};
  program.costs.resize(x_head(arcs));
  for (std::uint32_t arc = 0; arc < arcs; ++arc) {
    const auto [u, v] = digraph.arcs()[arc];
    program.add_row({{v, 1}, {x_tail(arc), 1}, {x_head(arc), 1}}, 1, true);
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

std::optional<FvspRelaxation> solve_relaxation(const PrecedenceDigraph& digraph, double ceiling,
                                               const Budget& budget) {
  if (digraph.size() == 0) return FvspRelaxation{};
  if (budget.spent()) return std::nullopt;
  LinearProgram program = fvsp_program(digraph);
  const bool free = ceiling == 0;
  if (free) {  // Then only which weights are zero matters, and there is no scale to go by.
    for (double& cost : program.costs) cost = cost > 0 ? 1 : 0;
    ceiling = 1;
  }
  Simplex simplex(program, ceiling);
  if (!simplex.solve(Simplex::unlimited, budget)) return std::nullopt;
  const std::vector<double> values = simplex.point();
  const auto tails = values.begin() + digraph.size();
  const auto heads = tails + std::ssize(digraph.arcs());
  return FvspRelaxation{{{values.begin(), tails}, {tails, heads}, {heads, values.end()}},
                        free ? 0 : simplex.lower_bound()};
}

}  // namespace ptolemaic
