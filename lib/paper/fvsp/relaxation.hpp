#pragma once

#include <optional>

#include "core/support/budget.hpp"
#include "lp/linear_program.hpp"
#include "paper/fvsp/digraph.hpp"

namespace ptolemaic {

/// A point of the paper's LP.
struct FvspPoint {
  std::vector<double> z;  ///< For each node: how much it is deleted.
  std::vector<double>
      x_tail;  ///< For each arc e = (u, v): x_ue, how much e leads to u's parent in the forest.
  std::vector<double> x_head;  ///< Likewise x_ve.
};

/// The paper's LP. The columns are z, then x_tail, then x_head.
LinearProgram fvsp_program(const PrecedenceDigraph& digraph);

struct FvspRelaxation {
  FvspPoint point;
  double lower_bound = 0;
};

/// An optimal point. `ceiling` is the weight of any answer; it sets the scale for the solver. Nothing if the
/// budget runs out.
std::optional<FvspRelaxation> solve_relaxation(const PrecedenceDigraph& digraph, double ceiling,
                                               const Budget& budget);

}  // namespace ptolemaic
