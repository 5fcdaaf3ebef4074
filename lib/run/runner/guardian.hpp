#pragma once

#include <sys/types.h>

namespace ptolemaic {

/// A process that kills the stages' process groups if this one dies. The kernel tells a child of its parent's
/// death, but not a grandchild.
class Guardian {
 public:
  /// Make it before any pipe that it must not hold open.
  Guardian();
  Guardian(const Guardian&) = delete;
  Guardian& operator=(const Guardian&) = delete;
  /// Ends it without its killing anything.
  ~Guardian();

  /// A new child calls this before it executes its stage. Safe after fork.
  void enrol_caller() const;

 private:
  pid_t pid_ = -1;
  int pipe_ = -1;
};

inline constexpr unsigned most_stages = 256;

}  // namespace ptolemaic
