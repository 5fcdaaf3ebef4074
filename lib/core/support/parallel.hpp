#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "core/support/budget.hpp"

namespace ptolemaic {

/// The cores that this process may use, and no more than a container's quota of time comes to.
unsigned available_cores();

/// The threads for a few passes over a graph with this many edges. A small graph gets one, since starting
/// another would take longer than the work, and a stream may have millions of such graphs.
inline unsigned threads_for_passes(std::size_t edges, unsigned threads) {
  constexpr std::size_t least_edges = 10'000;
  return edges < least_edges ? 1 : threads;
}

/// Calls `task(index, worker)` for each index below `count`, starting them in order, on workers numbered
/// below `threads`. The first exception is thrown again once all have stopped.
void parallel_for(std::size_t count, unsigned threads,
                  const std::function<void(std::size_t, unsigned)>& task);

/// The same for a few different `tasks`.
void parallel_invoke(unsigned threads, const std::vector<std::function<void()>>& tasks);

/// Goes `rounds` times through phases with `phase_sizes` tasks each, and calls `task(round, phase, index)`. A
/// phase begins once the one before it has ended. The threads spin meanwhile, so tasks may be as short as
/// some microseconds. They must not throw.
void parallel_phases(std::size_t rounds, std::span<const std::size_t> phase_sizes, unsigned threads,
                     const std::function<void(std::size_t, std::size_t, std::size_t)>& task);

/// Runs a task for each index below `count` whose `size_of` is not 0, with a share of the turn by size; what
/// time one leaves goes to the later ones. They run side by side, but if the last is most of the work, it
/// runs alone with all the threads.
void share_out(std::size_t count, const std::function<std::size_t(std::size_t)>& size_of, const Turn& turn,
               const std::function<void(std::size_t index, const Turn& share)>& task);

}  // namespace ptolemaic
