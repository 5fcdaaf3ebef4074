#pragma once

#include <functional>

#include "core/graph/graph.hpp"
#include "core/support/budget.hpp"

namespace ptolemaic {

/// How long to search. The search ends at whichever limit comes first.
struct SearchOptions {
  Budget budget;
  /// In sweeps, each about one try for every deleted vertex. Alone, it makes the result depend on the
  /// seed and not on the machine or the threads.
  double sweeps = infinity;
  /// End once the search has gone on this many times longer than its last gain took.
  double patience = infinity;
  std::uint64_t seed = 1;
  unsigned threads = 1;
};

/// The work of one sweep over the `deleted` vertices, or those of them that are `movable`.
double sweep_work(const Graph& graph, const Flags& deleted, const Flags* movable = nullptr);

/// Anneals in rounds of growing length, and crosses the results. A graph with thin cuts is annealed a region
/// at a time. `start` must be an answer and the weights positive; the result is no heavier.
/// It ends early at weight `floor`. `on_gain` hears of each fall in weight.
Flags local_search(
    const Graph& graph, Flags start, const SearchOptions& options, double floor = 0,
    const std::function<void(double)>& on_gain = [](double /*gain*/) {});

}  // namespace ptolemaic
