// The first stage: a set that hits every induced C4 and gem, at most 5 times its lower bound.
#pragma once

#include <optional>

#include "core/graph/graph.hpp"
#include "core/support/budget.hpp"
#include "lp/linear_program.hpp"

namespace ptolemaic {

/// The size of the largest set that it must hit. Where triangles must go, gems go with them.
inline double forbid_factor(const Graph& graph) { return forbids_short_cycles(graph.graph_class()) ? 4 : 5; }

struct ForbidLp {
  Answer answer;
  LinearProgram program;  ///< The rows that were needed. Column v is vertex v.
  std::vector<double> point;
};

/// The paper's way: solves the LP by row generation, and deletes each vertex whose value is at least one over
/// the factor. Gives up after `iteration_limit` simplex iterations, or once the budget is spent. `quick` is
/// an answer within the factor of its bound, which gives the solver its scale.
std::optional<ForbidLp> forbid_by_lp(const Graph& graph, const Answer& quick, int iteration_limit = INT32_MAX,
                                     const Budget& budget = Budget());

}  // namespace ptolemaic
