// Theorem 3.19, the first stage: solve the LP over all induced C4s and gems, and delete each vertex whose
// value is at least a fifth. That hits them all, with at most 5 times the LP's value.
#pragma once

#include "paper/forbid/forbid_relaxation.hpp"

namespace ptolemaic {

/// The size of the largest set that it must hit. Where triangles must go, gems go with them.
inline double forbid_factor(const Graph& graph) { return graph.traits().largest_small_obstruction; }

struct ForbidRounding {
  Flags deleted;
  ForbidRelaxation relaxation;
  LinearProgram program = {};  ///< From simplex, the rows that were needed.
};

/// The vertices of a C4 or gem whose row a given point breaks, or none.
Vertices broken_row(const Graph& graph, std::span<const double> point);

/// The rounding, for any point that breaks no row.
Flags large_values(const Graph& graph, std::span<const double> point);

/// `known` must be an answer within the factor of a bound on the LP, as local ratio gives. It is the first
/// feasible point, so there is one whenever the budget runs out.
ForbidRounding forbid_by_lp(const Graph& graph, const Answer& known, const LpSettings& settings = {});

}  // namespace ptolemaic
