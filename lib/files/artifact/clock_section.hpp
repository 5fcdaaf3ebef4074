// How the stages of a pipe share one time limit: the seconds spent on an instance travel with it.
//
// In a stream an instance may wait long in a pipe, while the next stage is busy with earlier ones. So a stage
// counts only the time since the clock was written or since it was free to read, whichever is less.
#pragma once

#include <optional>

#include "core/support/budget.hpp"
#include "files/artifact/artifact.hpp"

namespace ptolemaic {

/// The seconds on a Clock at which the answer and the bound last improved.
struct LastGain {
  double weight = 0;
  double bound = 0;

  static LastGain from(const JsonValue& value);
  [[nodiscard]] std::string json() const;
  /// "the answer last improved at 2.1 s, the bound at 9.8 s"
  [[nodiscard]] std::string described() const;
};

struct Clock {
  /// By `now`, when the work on the instance would have begun had it never waited.
  double started = now();
  std::optional<LastGain> last_gain = {};  ///< Once the solver has run.

  [[nodiscard]] double seconds() const { return now() - started; }
};

/// For a stage that has been free to read this artifact since `ready`. Without the section it starts then.
Clock read_clock(const Artifact& artifact, double ready);
void write_clock(Artifact& artifact, const Clock& clock);

}  // namespace ptolemaic
