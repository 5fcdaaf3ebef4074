// Theorem 3.19, the first LP:
//
//     minimise w . x  over 0 <= x <= 1,  where x adds up to at least 1 on each induced C4 and each gem.
#pragma once

#include <functional>

#include "core/graph/graph.hpp"
#include "lp/linear_program.hpp"
#include "lp/lp_solution.hpp"

namespace ptolemaic {

/// Simplex meets a row to within this.
inline constexpr double simplex_tolerance = 1e-6;

/// The point has an x for each vertex.
using ForbidRelaxation = LpSolution<std::vector<double>>;

// Each solver improves `best`, whose value must be positive and within a modest factor of the optimum.

/// To the optimum, unless that takes more than `iteration_limit` iterations or the budget. Returns the rows
/// that were needed, in which column v is vertex v.
LinearProgram solve_by_simplex(const Graph& graph, ForbidRelaxation& best, int iteration_limit,
                               const Budget& budget);

/// As `converge` does. The point meets every row exactly.
void solve_by_first_order(const Graph& graph, ForbidRelaxation& best, const LpSettings& settings,
                          const std::function<bool(const ForbidRelaxation&)>& is_enough);

}  // namespace ptolemaic
