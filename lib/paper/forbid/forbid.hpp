// The first stage: a set that hits every induced C4 and gem, at most 5 times its lower bound.
#pragma once

#include <optional>

#include "core/graph/graph.hpp"
#include "core/support/budget.hpp"
#include "lp/linear_program.hpp"

namespace ptolemaic {

/// The size of the largest set that it must hit. Where triangles must go, gems go with them.
inline double forbid_factor(const Graph& graph) { return forbids_short_cycles(graph.graph_class()) ? 4 : 5; }

/// Each obstruction takes the least weight left among its vertices from all of them, and those that reach
/// zero are deleted. What was taken, counted once an obstruction, is the bound. Near-linear.
Answer forbid_by_local_ratio(const Graph& graph);

struct ForbidLp {
  Answer answer;
  LinearProgram program;  ///< The rows that were needed. Column v is vertex v.
  std::vector<double> point;
};

/// The paper's way: solves the LP by row generation, and deletes each vertex whose value is at least one over
/// the factor. Gives up after `iteration_limit` simplex iterations, or once the budget is spent.
std::optional<ForbidLp> forbid_by_lp(const Graph& graph, int iteration_limit = INT32_MAX,
                                     const Budget& budget = Budget());

}  // namespace ptolemaic
