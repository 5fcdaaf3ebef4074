#pragma once

#include "solve/reduce/pieces.hpp"
#include "solve/search/local_search.hpp"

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

/// A minimal answer that is no heavier than `start`, which must be valid. The bound is `start`'s, or what
/// solving the small pieces proves, and the search ends when it is met.
Answer improve_solution(const Graph& graph, const Answer& start, const ImproveOptions& options,
                        Progress& progress);

/// One local search over all the open pieces, which ends early if their total weight falls to `known_bound`.
void search_open_pieces(Pieces& pieces, const ImproveOptions& options, double known_bound,
                        Progress& progress);

}  // namespace ptolemaic
