#include "core/support/helper_process.hpp"

#include <sys/prctl.h>
#include <sys/syscall.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <tuple>

#include "core/support/descriptor.hpp"

namespace ptolemaic {
namespace {

constexpr int helpers_pipe = STDERR_FILENO + 1;

/// Calls `move`, which is read or write, until all the bytes are through.
template <typename Move, typename Byte>
bool transfer(Move move, int descriptor, std::span<Byte> bytes) {
  while (!bytes.empty()) {
    const ssize_t count = move(descriptor, bytes.data(), bytes.size());
    if (count == 0 || (count < 0 && errno != EINTR)) return false;
    if (count > 0) bytes = bytes.subspan(static_cast<std::size_t>(count));
  }
  return true;
}

/// The C library has this only from glibc 2.34, and the kernel from Linux 5.9.
void close_from(int first) {
#ifdef SYS_close_range
  if (syscall(SYS_close_range, first, ~0U, 0) == 0) return;
#endif
  constexpr long most_descriptors = 1 << 20;
  const long end = std::min(most_descriptors, sysconf(_SC_OPEN_MAX));
  for (int descriptor = first; descriptor < end; ++descriptor) close(descriptor);
}

void leave_the_parents_state(int pipe) {
  for (int signal = 1; signal < NSIG; ++signal) std::ignore = std::signal(signal, SIG_DFL);
  // The parent decides what these mean for the work.
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) std::ignore = std::signal(signal, SIG_IGN);
  dup2(pipe, helpers_pipe);
  const int nowhere = open("/dev/null", O_RDWR);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) dup2(nowhere, stream);
  close_from(helpers_pipe + 1);
  // The last to be registered runs first, so a call of exit gets to none of the parent's functions.
  std::ignore = std::atexit([] { _exit(EXIT_FAILURE); });
}

}  // namespace

HelperProcess start_helper(const std::function<void(int)>& work) {
  const auto [from_child, to_parent] = open_pipe();
  if (to_parent < 0) return {};
  const pid_t parent = getpid();
  const pid_t child = fork();
  if (child == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent) _exit(EXIT_SUCCESS);
    leave_the_parents_state(to_parent);
    try {
      work(helpers_pipe);
    } catch (...) {
      _exit(EXIT_FAILURE);
    }
    _exit(EXIT_SUCCESS);
  }
  const int cause = errno;
  close(to_parent);
  errno = cause;
  return {.pid = child, .pipe = from_child};
}

bool send_all(int pipe, std::span<const std::byte> bytes) { return transfer(write, pipe, bytes); }

bool receive_all(int pipe, std::span<std::byte> bytes) { return transfer(read, pipe, bytes); }

}  // namespace ptolemaic
