// How the stages of a run share each instance's time limit.
//
// In a stream, the stages work on different instances at once, and an instance may wait long in a pipe. So
// the clock cannot tell a stage how much of the limit is left. Instead each stage adds its seconds to a
// ledger, a file in memory that the runner makes. A lock on that file lets only one timed stage work at a
// time, so that each instance has all the cores for all its time. Tiny instances skip the lock.
#pragma once

#include <cstdint>
#include <optional>

#include "run/pipeline/schedule.hpp"

namespace ptolemaic {

/// The runner sets this for its stages, to the run's start on the clock of `now`.
inline constexpr const char* run_start_variable = "PTOLEMAIC_RUN_START";
/// And this to the run's time limit, and the share that the stage may take of what is left of it.
inline constexpr const char* time_share_variable = "PTOLEMAIC_TIME_SHARE";
/// And this to the ledger's descriptor, and the seconds that are set aside for the user's stages before this
/// one.
inline constexpr const char* time_ledger_variable = "PTOLEMAIC_TIME_LEDGER";

/// A new ledger, which is closed on exec.
int open_time_ledger();

/// One stage's view of the ledger. Outside the runner it does nothing.
class TimeLedger {
 public:
  /// From the environment.
  TimeLedger();
  /// The runner's own view.
  TimeLedger(int descriptor, double run_start) : run_start_(run_start), descriptor_(descriptor) {}

  [[nodiscard]] std::optional<double> run_start() const { return run_start_; }
  [[nodiscard]] const std::optional<TimeShare>& share() const { return share_; }

  /// Waits until no other timed stage is at work, if this one is timed. Returns the seconds that it waited.
  double acquire_cores();
  /// When the instance's limit would have begun, had it never waited. It reached this stage at `arrived`.
  [[nodiscard]] double start_of(std::uint64_t instance, double arrived) const;
  /// Records the work since `arrived`, and lets the next stage have the cores. Call it before writing, which
  /// may block.
  void release_cores(std::uint64_t instance, double arrived);

 private:
  struct Entry {
    std::uint64_t instance = 0;
    double worked = 0;
    double waited = 0;  ///< For the cores.
  };

  [[nodiscard]] Entry entry_of(std::uint64_t instance) const;
  void set_lock(bool is_held) const;

  std::optional<double> run_start_;
  std::optional<TimeShare> share_;
  int descriptor_ = -1;
  double set_aside_ = 0;
  double waited_ = 0;  ///< For the cores, with the present instance.
};

}  // namespace ptolemaic
