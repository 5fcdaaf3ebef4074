#pragma once

#include <sys/types.h>

#include <mutex>
#include <thread>

#include "core/support/budget.hpp"
#include "lp/integer_program.hpp"

namespace ptolemaic {

/// Runs a solver in a child process. CBC cannot be interrupted inside an LP, aborts on its assertions, and
/// prints to descriptor 1; here none of that reaches the caller, who keeps all that was reported.
class IsolatedSolver {
 public:
  struct Findings {
    Flags answer;  ///< The last one reported, or empty.
    double bound = 0;
    std::string failure;  ///< Empty unless the solver died or threw.
  };

  /// Starts `solve`, which is killed once `budget` is spent.
  IsolatedSolver(const std::function<void(const SolverLink&)>& solve, const Budget& budget);
  IsolatedSolver(const IsolatedSolver&) = delete;
  IsolatedSolver& operator=(const IsolatedSolver&) = delete;
  ~IsolatedSolver();

  [[nodiscard]] Findings findings();
  /// Waits for the end, but no longer than `seconds`.
  void wait(double seconds) const;

 private:
  void listen(const std::stop_token& stop);
  bool receive();

  Budget budget_;
  pid_t child_ = -1;
  int pipe_ = -1;
  std::mutex lock_;
  Findings findings_;
  std::atomic<bool> ended_{false};
  std::jthread listener_;
};

}  // namespace ptolemaic
