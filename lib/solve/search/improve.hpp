#pragma once

#include "core/support/budget.hpp"
#include "solve/presolve/pieces.hpp"

namespace ptolemaic {

struct ImproveOptions {
  Budget budget;
  /// In units of about a millisecond of one core. Alone, it makes the result depend on the seed and not on
  /// the machine or the threads.
  double work = infinity;
  double patience = infinity;  ///< As in SearchOptions.
  std::uint64_t seed = 1;
  unsigned threads = 1;
};

/// The graph's kernel, with an answer made from nothing.
Pieces first_pieces(const Graph& graph, const ImproveOptions& options);

/// A minimal answer that is no heavier than `start`, which must be valid. The bound is `start`'s, or what
/// solving the small pieces proves, and the search ends when it is met.
Answer improve_solution(const Graph& graph, const Answer& start, const ImproveOptions& options,
                        Progress& progress);

}  // namespace ptolemaic
