#pragma once

#include <sys/types.h>

#include <mutex>
#include <thread>

#include "files/io/source.hpp"
#include "run/runner/guardian.hpp"
#include "run/runner/plan.hpp"
#include "run/runner/stage_watch.hpp"

namespace ptolemaic {

/// The running processes of a pipe. Each has its own process group, so that a signal for the run reaches
/// only the runner, which passes it to the stages that can answer it. None outlives this object.
/// There can be one at a time.
class Processes {
 public:
  struct Failure {
    std::string message;
    int status;  ///< For the runner to exit with.
    std::size_t stage = 0;
  };

  Processes(std::vector<Launch> launches, StageWatch& watch);
  Processes(const Processes&) = delete;
  Processes& operator=(const Processes&) = delete;
  ~Processes();

  /// What the last one writes. Call once.
  std::unique_ptr<Source> take_output();

  /// Waits for all, and returns the failure that caused any others.
  std::optional<Failure> wait();
  /// For after `wait`.
  [[nodiscard]] int exit_status_of(std::size_t stage) const { return children_[stage].status; }
  /// Whether the stage ended badly, by its own fault or another's. For after `wait`.
  [[nodiscard]] bool failed(std::size_t index) const;

 private:
  struct Child {
    pid_t pid = 0;
    /// The runner's copy, held until the stage's end is noted. So the next stage cannot fail of that end
    /// first.
    int output = -1;
    bool ended = false;
    bool killed_by_runner = false;
    bool lost_its_reader = false;  ///< A script then meets a broken pipe, and may end with any status.
    int status = 0;
    int signal = 0;
    std::string waiting_line;
  };

  void start(std::size_t index, int input, int output);
  int tap(int input, std::size_t index, StageWatch& watch);
  void await(std::size_t index);
  void stop_all();

  std::vector<Launch> launches_;
  std::vector<Child> children_;
  std::optional<Guardian> guardian_;
  int output_ = -1;
  std::mutex lock_;
  std::optional<Failure> copy_failure_;
  std::vector<std::jthread> threads_;
};

}  // namespace ptolemaic
