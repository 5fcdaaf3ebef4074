#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <ctime>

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
  [[nodiscard]] bool spent() const { return interrupted() || (limited() && now() >= deadline_); }
  [[nodiscard]] double deadline() const { return deadline_; }
  [[nodiscard]] double seconds_left() const { return std::max(0.0, deadline_ - now()); }

  /// A budget that ends after `seconds`, or with this one.
  [[nodiscard]] Budget at_most(double seconds) const {
    return Budget(std::min(deadline_, now() + seconds), stop_);
  }
  /// A budget with `fraction` of the time that is left.
  [[nodiscard]] Budget share(double fraction) const {
    return limited() ? at_most(fraction * seconds_left()) : *this;
  }
  /// A budget that leaves `seconds` for what follows.
  [[nodiscard]] Budget less(double seconds) const { return Budget(deadline_ - seconds, stop_); }

  /// A budget that only the flag ends.
  [[nodiscard]] Budget without_deadline() const { return Budget(infinity, stop_); }

 private:
  double deadline_ = infinity;
  const std::atomic<bool>* stop_ = nullptr;
};

/// Why work ended. Where its parts ended for different reasons, the last one here counts.
enum class Stop : std::uint8_t { stalled, work, time_limit, signal, proven };

/// Where long work posts its standing, for another thread to show.
struct Progress {
  std::atomic<double> weight{infinity};
  std::atomic<double> bound{0};
  std::atomic<double> unit{1};  ///< What 1 of those two is in the user's weights.
  std::atomic<Stop> stop{Stop::stalled};

  /// Notes why a part of the work ended.
  void stopped_by(Stop reason) {
    for (Stop known = stop; known < reason && !stop.compare_exchange_weak(known, reason);) {
    }
  }
};

}  // namespace ptolemaic
