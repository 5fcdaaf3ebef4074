#include "run/runner/guardian.hpp"

#include <sys/wait.h>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <tuple>

#include "core/support/descriptor.hpp"
#include "core/support/error.hpp"

namespace ptolemaic {
namespace {

/// The pipe ends when the runner does.
[[noreturn]] void guard(int pipe) {
  setpgid(0, 0);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) close(stream);
  std::array<pid_t, most_stages> groups{};
  std::size_t count = 0;
  for (pid_t group = 0; read(pipe, &group, sizeof group) == sizeof group && count < groups.size();)
    groups[count++] = group;
  while (count > 0) kill(-groups[--count], SIGKILL);
  _exit(0);
}

}  // namespace

Guardian::Guardian() {
  const std::array<int, 2> ends = open_pipe();
  if (ends[1] >= 0) pid_ = fork();
  if (pid_ < 0) fail("cannot start a process: {}", std::strerror(errno));
  close(ends[pid_ == 0 ? 1 : 0]);
  if (pid_ == 0) guard(ends[0]);
  pipe_ = ends[1];
}

Guardian::~Guardian() {
  kill(pid_, SIGKILL);
  waitpid(pid_, nullptr, 0);
  close(pipe_);
}

void Guardian::enrol_caller() const {
  const pid_t own = getpid();
  std::ignore = write(pipe_, &own, sizeof own);
}

}  // namespace ptolemaic
