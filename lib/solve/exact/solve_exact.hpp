#pragma once

#include <string>

#include "core/graph/graph.hpp"
#include "core/support/budget.hpp"

namespace ptolemaic {

struct ExactOptions {
  Budget budget;
  std::uint64_t seed = 1;
  unsigned threads = 1;
  bool bound_from_rows = false;  ///< The given bound is about what rows would prove again.
};

struct ExactAnswer {
  Answer answer;
  bool used_cbc = false;
  std::string failure;  ///< Of the solver, which costs only the proof.
};

/// The optimum, or once the budget is spent, the best answer and a true bound. `start` must be valid.
/// Goes a piece at a time: enumeration, then rows, then branch and cut, while spare threads go on searching.
ExactAnswer solve_exact(const Graph& graph, const Answer& start, const ExactOptions& options,
                        Progress& progress);

}  // namespace ptolemaic
