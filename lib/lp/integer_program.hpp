#pragma once

#include <atomic>
#include <functional>

#include "core/graph/graph.hpp"
#include "lp/linear_program.hpp"

namespace ptolemaic {

/// A choice of columns, of least cost, under rows that are too many to list.
struct IntegerProgram {
  /// The first rows. Its first `choices` columns are 0 or 1; the others are continuous and cost nothing.
  LinearProgram program;
  std::size_t choices = 0;

  /// Adds some violated rows to `cuts`, or none.
  std::function<void(std::span<const double> values, LinearProgram& cuts)> separate;
  /// Adds a violated row to `cuts` unless `chosen` is a valid answer.
  std::function<void(const Flags& chosen, LinearProgram& cuts)> check;
};

/// How a solver talks to its caller.
struct SolverLink {
  std::function<void(const Flags& chosen)> on_answer;
  /// No answer is lighter than `bound`.
  std::function<void(double bound)> on_bound;
};

/// Branch and cut on CBC, until no lighter answer than the best known can exist. It has no time limit, prints
/// to descriptor 1 and may abort: run it through IsolatedSolver.
void branch_and_cut(IntegerProgram problem, const Flags& incumbent, const SolverLink& link);

}  // namespace ptolemaic
