#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <ctime>
#include <functional>

#include "core/support/rounding.hpp"

namespace ptolemaic {

/// Seconds on a clock that all processes of the machine share.
inline double now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

/// The processor time of the calling thread, which leaves out waiting.
inline double thread_seconds() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

/// When anytime work must end: at a deadline, or once another thread or a signal raises a flag.
class Budget {
 public:
  Budget() = default;
  explicit Budget(double deadline, const std::atomic<bool>* stop = nullptr)
      : deadline_(deadline), stop_(stop) {}

  [[nodiscard]] bool limited() const { return deadline_ < infinity; }
  [[nodiscard]] bool interrupted() const { return stop_ != nullptr && *stop_; }
  [[nodiscard]] bool spent() const {
    const auto is_raised = [](const std::atomic<bool>* flag) { return flag != nullptr && *flag; };
    return interrupted() || std::ranges::any_of(enough_, is_raised) || (limited() && now() >= deadline_);
  }
  [[nodiscard]] double deadline() const { return deadline_; }
  [[nodiscard]] double seconds_left() const { return std::max(0.0, deadline_ - now()); }

  /// A budget that ends after `seconds`, or with this one.
  [[nodiscard]] Budget at_most(double seconds) const {
    return ending_at(std::min(deadline_, now() + seconds));
  }
  /// A budget with `fraction` of the time that is left.
  [[nodiscard]] Budget share(double fraction) const {
    return limited() ? at_most(fraction * seconds_left()) : *this;
  }
  /// A budget that leaves `seconds` for what follows.
  [[nodiscard]] Budget less(double seconds) const { return ending_at(deadline_ - seconds); }

  /// A budget that only the flag ends.
  [[nodiscard]] Budget without_deadline() const { return ending_at(infinity); }

  /// A budget that also ends once `enough` is raised, which is no interruption. It heeds the last two
  /// such flags: a stage has one for its targets, and the scheduler one for a closed gap.
  [[nodiscard]] Budget until(const std::atomic<bool>& enough) const {
    Budget budget = *this;
    budget.enough_ = {&enough, enough_[0]};
    return budget;
  }

 private:
  [[nodiscard]] Budget ending_at(double deadline) const {
    Budget budget = *this;
    budget.deadline_ = deadline;
    return budget;
  }

  double deadline_ = infinity;
  const std::atomic<bool>* stop_ = nullptr;
  std::array<const std::atomic<bool>*, 2> enough_{};
};

/// What a technique may spend before it hands back: time, or counted work, whichever runs out first.
struct Turn {
  Budget budget;          ///< When it should end.
  Budget limit = budget;  ///< When it must, for a step that is lost if it is cut off.
  /// Roughly nanoseconds of one core, but the same in every run and at any number of threads.
  double work = infinity;
  unsigned threads = 1;

  [[nodiscard]] Turn share(double fraction) const {
    return {.budget = budget.share(fraction), .limit = limit, .work = fraction * work, .threads = threads};
  }
};

/// Why work ended. Where its parts ended for different reasons, the last one here counts.
enum class Stop : std::uint8_t { stalled, work, time_limit, signal, target, proven };

/// Where long work posts its weight and bound, for another thread to show.
struct Progress {
  std::atomic<double> weight{infinity};
  std::atomic<double> bound{0};
  std::atomic<double> unit{1};  ///< What 1 of those two is in the user's weights.

  /// Hears of each post, perhaps from several threads, with the bound that came with it, or 0.
  std::function<void(double)> listener = {};

  void post_weight(double found) {
    weight = found;
    if (listener) listener(0);
  }
  void post_gain(double gain) {
    weight -= gain;
    if (listener) listener(0);
  }
  /// What the work has proven itself.
  void post_bound(double found) {
    for (double known = bound; known < found && !bound.compare_exchange_weak(known, found);) {
    }
    if (listener) listener(found);
  }
};

}  // namespace ptolemaic
