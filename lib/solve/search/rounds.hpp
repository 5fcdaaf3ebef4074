#pragma once

#include <functional>

#include "core/graph/graph.hpp"
#include "core/support/budget.hpp"

namespace ptolemaic {

/// How long to search. The search ends at whichever limit comes first.
struct SearchOptions {
  Budget budget;
  /// In sweeps, each about one try for every deleted vertex. Alone, it makes the result depend on the seed
  /// and not on the machine or the threads.
  double sweeps = infinity;
  /// End once the search has gone on this many times longer than its last gain took.
  double patience = infinity;
  std::uint64_t seed = 1;
  unsigned threads = 1;
  /// End at this weight, which is known to be the least.
  double floor = 0;
  /// Hears of each fall in weight, perhaps from several threads. A later repair may take some back.
  std::function<void(double)> on_gain = [](double /*gain*/) {};
  /// Whether a large graph may still be partitioned among the threads; see local_search.hpp.
  bool may_partition = true;
  /// Hears why each window's search ended, perhaps from several threads.
  std::function<void(Stop)> on_stop = [](Stop /*reason*/) {};
};

/// Anneals in rounds of growing length and heat, each from the best answer so far, and crosses the results.
/// The `incumbent` must be an answer and the
/// weights positive; the result is no heavier.
Flags anneal_in_rounds(const Graph& graph, Flags incumbent, const SearchOptions& options);

}  // namespace ptolemaic
