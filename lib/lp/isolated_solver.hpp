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

  /// Starts `solve`, which is killed once `budget` is spent. `ceiling` is the weight of the best known
  /// answer.
  IsolatedSolver(const std::function<void(const SolverLink&)>& solve, double ceiling, const Budget& budget);
  IsolatedSolver(const IsolatedSolver&) = delete;
  IsolatedSolver& operator=(const IsolatedSolver&) = delete;
  ~IsolatedSolver();

  /// A budget that is spent when the solver has ended, for whatever reason.
  [[nodiscard]] Budget while_running() const { return Budget(budget_.deadline(), &ended_); }
  void lower_ceiling(double weight) { *ceiling_ = weight; }
  [[nodiscard]] Findings findings();
  /// Waits for the end, but no longer than `seconds`.
  void wait(double seconds) const;

 private:
  void listen(const std::stop_token& stop);
  bool receive();

  Budget budget_;
  std::atomic<double>* ceiling_ = nullptr;  ///< In memory shared with the child.
  pid_t child_ = -1;
  int pipe_ = -1;
  std::mutex lock_;
  Findings findings_;
  std::atomic<bool> ended_{false};
  std::jthread listener_;
};

}  // namespace ptolemaic
