// The one loop that decides what runs when. It gives time slices to activities, such as the search, a piece's
// LP or its tree, in step with how fast each has lately closed the gap. The techniques know nothing of it:
// each works until the budget that it is given is spent.
//
// Nothing here knows how fast the machine is. Gains are timed, and so is a pass over the graph, which sets
// the shortest slice and the time that is kept for the end.
#pragma once

#include <functional>
#include <vector>

#include "core/graph/graph.hpp"
#include "core/support/budget.hpp"

namespace ptolemaic {

struct TimeSlice {
  Budget budget;  ///< When the slice should end.
  Budget limit;   ///< When it must, for work that is lost if it is cut off.
  unsigned threads = 1;
};

struct Activity {
  /// Works for a slice, and returns by how much the gap has closed.
  std::function<double(const TimeSlice&)> work;
  std::function<bool()> is_over;
  /// It gets at least this share of the time of the one that gains fastest, since a gain may come at any
  /// time. It must be positive.
  double least_share = 1;
};

struct Schedule {
  std::vector<Activity> activities;
  /// What is left for them. It is asked before each slice, since evidence that grows takes longer to check.
  std::function<Budget()> budget;
  /// Whether the work has reached its aim, although some activities could go on.
  std::function<bool()> is_done;
  double seconds_per_pass = 0;
  double shortest_slice = 0.1;  ///< In seconds. On a large graph the passes make it longer.
  double slice_growth = 0.25;   ///< A slice may last this many times the time that has gone by.
  unsigned threads = 1;
  /// Whether the activities may run at the same time, and share the threads.
  bool runs_side_by_side = false;
};

/// Runs until the work is done or all activities are over, or else returns false once the budget is spent.
bool run_schedule(const Schedule& schedule);

/// About how long one pass over the graph takes here, if it builds something of the graph's size, as making
/// an answer minimal does. It is measured on a sample, in a small part of that time.
double seconds_per_pass(const Graph& graph);

// In such passes.
/// Making the answer minimal, writing the artifact, passing it on and checking its answer.
inline constexpr double passes_to_hand_on = 2.5;
/// Reducing the graph and setting up a search. With less time they would gain nothing.
inline constexpr double passes_to_set_up = 6;

}  // namespace ptolemaic
