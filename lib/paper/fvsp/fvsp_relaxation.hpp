// Section 4, the LP for feedback vertex set with precedence constraints. All variables lie from 0 to 1.
//
//     minimise w . z,  where   z_v + x_ue + x_ve = 1   and   z_u <= z_v   for each arc e = (u, v),
//                              z_v + the sum of x_ve over its arcs <= 1   for each node v.
#pragma once

#include <functional>

#include "lp/linear_program.hpp"
#include "lp/lp_solution.hpp"
#include "paper/fvsp/digraph.hpp"

namespace ptolemaic {

struct FvspPoint {
  std::vector<double> z;       ///< For each node: how much it is deleted.
  std::vector<double> x_tail;  ///< For each arc: x_ue, how much e leads to u's parent in the forest.
  std::vector<double> x_head;  ///< Likewise x_ve.
};

using FvspRelaxation = LpSolution<FvspPoint>;

/// The columns are z, then x_tail, then x_head.
LinearProgram fvsp_program(const PrecedenceDigraph& digraph);

// Each solver improves `best`. Its value must be positive, and sets the scale below which weights are lost.

/// To the optimum, unless that takes more than the budget.
void solve_by_simplex(const PrecedenceDigraph& digraph, FvspRelaxation& best, const Budget& budget);

/// As `converge` does. The point meets every row exactly.
void solve_by_first_order(const PrecedenceDigraph& digraph, FvspRelaxation& best, const LpSettings& settings,
                          const std::function<bool(const FvspRelaxation&)>& is_enough);

}  // namespace ptolemaic
