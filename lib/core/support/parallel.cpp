#include "core/support/parallel.hpp"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <exception>
#include <mutex>
#include <numeric>
#include <system_error>
#include <thread>
#include <vector>

#include "core/support/cpu_quota.hpp"

namespace ptolemaic {

unsigned available_cores() {
  static const std::optional<double> quota = cpu_quota();
  cpu_set_t set;
  const double cores =
      sched_getaffinity(0, sizeof set, &set) == 0 ? CPU_COUNT(&set) : std::thread::hardware_concurrency();
  return static_cast<unsigned>(std::max(1.0, std::min(cores, std::ceil(quota.value_or(cores)))));
}

void parallel_for(std::size_t count, unsigned threads,
                  const std::function<void(std::size_t, unsigned)>& task) {
  std::atomic<std::size_t> next{0};
  std::exception_ptr failure;
  std::mutex failure_lock;
  const auto work = [&](unsigned worker) {
    try {
      for (std::size_t index = next++; index < count; index = next++) task(index, worker);
    } catch (...) {
      next = count;
      const std::lock_guard lock(failure_lock);
      if (!failure) failure = std::current_exception();
    }
  };
  std::vector<std::jthread> helpers;
  for (unsigned worker = 1; worker < std::min<std::size_t>(threads, count); ++worker) {
    try {
      helpers.emplace_back(work, worker);
    } catch (const std::system_error&) {
      break;  // No more threads to be had: those that run do all the tasks.
    }
  }
  work(0);
  helpers.clear();
  if (failure) std::rethrow_exception(failure);
}

void parallel_invoke(unsigned threads, const std::vector<std::function<void()>>& tasks) {
  parallel_for(tasks.size(), threads, [&](std::size_t index, unsigned /*worker*/) { tasks[index](); });
}

void parallel_phases(std::size_t rounds, std::span<const std::size_t> phase_sizes, unsigned threads,
                     const std::function<void(std::size_t, std::size_t, std::size_t)>& task) {
  // For each task, the rounds for which it has been claimed.
  std::vector<std::atomic<std::size_t>> claims(std::reduce(phase_sizes.begin(), phase_sizes.end()));
  std::atomic<std::size_t> done{0};
  // A thread begins with its own range of tasks, whose data it has in its cache, and then works backwards
  // through the others. So it gets through alone if no other ever starts.
  parallel_for(threads, threads, [&](std::size_t seat, unsigned /*worker*/) {
    std::size_t due = 0;
    for (std::size_t round = 0; round < rounds; ++round) {
      for (std::size_t phase = 0, first = 0; phase < phase_sizes.size(); first += phase_sizes[phase++]) {
        const std::size_t size = phase_sizes[phase];
        const std::size_t begin = seat * size / threads;
        const std::size_t own = (seat + 1) * size / threads - begin;
        due += size;
        for (std::size_t i = 0; i < size && done < due; ++i) {
          const std::size_t index = i < own ? begin + i : (begin + size - 1 - (i - own)) % size;
          std::size_t expected = round;
          if (claims[first + index] != round ||
              !claims[first + index].compare_exchange_strong(expected, round + 1))
            continue;
          task(round, phase, index);
          ++done;
        }
        while (done < due) std::this_thread::yield();
      }
    }
  });
}

void share_out(std::size_t count, const std::function<std::size_t(std::size_t)>& size_of, const Turn& turn,
               const std::function<void(std::size_t, const Turn&)>& task) {
  std::vector<std::size_t> indices;
  std::vector<std::size_t> sizes;
  for (std::size_t index = 0; index < count; ++index) {
    const std::size_t size = size_of(index);
    if (size == 0) continue;
    indices.push_back(index);
    sizes.push_back(size);
  }
  if (sizes.empty()) return;
  std::vector<double> size_left(sizes.rbegin(), sizes.rend());
  std::partial_sum(size_left.begin(), size_left.end(), size_left.begin());
  std::ranges::reverse(size_left);
  const auto run = [&](std::size_t i, unsigned threads) {
    const auto size = static_cast<double>(sizes[i]);
    task(indices[i], {.budget = turn.budget.share(std::min(1.0, turn.threads * size / size_left[i])),
                      .limit = turn.limit,
                      .work = turn.work * size / size_left[0],
                      .threads = threads});
  };
  const bool is_last_alone = 2 * static_cast<double>(sizes.back()) > size_left[0];
  const std::size_t together = sizes.size() - (is_last_alone ? 1 : 0);
  parallel_for(together, turn.threads, [&](std::size_t i, unsigned /*worker*/) {
    run(i, std::max<std::size_t>(1, turn.threads / together));
  });
  if (is_last_alone) run(together, turn.threads);
}

}  // namespace ptolemaic
