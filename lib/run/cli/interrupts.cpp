#include "run/cli/interrupts.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>
#include <cerrno>
#include <csignal>
#include <tuple>

#include "core/support/budget.hpp"

namespace ptolemaic {
namespace {

/// `timeout` and the like signal a process and then its group, which is one request and not two.
constexpr double echo_seconds = 0.03;
/// Slurm and systemd kill a job about this long after their SIGTERM.
constexpr unsigned grace_seconds = 60;

std::atomic<bool> interrupted{false};
std::atomic<int> first_signal{SIGINT};
std::atomic<double> interrupted_at{0};
void (*first_action)() = nullptr;
void (*second_action)() = nullptr;

void handle(int signal) {
  const int saved_errno = errno;
  double never = 0;
  if (interrupted_at.compare_exchange_strong(never, now())) {
    first_signal = signal;
    interrupted = true;
    if (first_action != nullptr) first_action();
  } else if (now() > interrupted_at + echo_seconds) {
    if (second_action != nullptr) second_action();
    std::ignore = std::signal(signal, SIG_DFL);
    std::ignore = std::raise(signal);
  }
  errno = saved_errno;
}

void install_handler(std::initializer_list<int> signals, void (*handler)(int) = handle) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigemptyset(&action.sa_mask);
  for (const int signal : signals) sigaddset(&action.sa_mask, signal);
  for (const int signal : signals) sigaction(signal, &action, nullptr);
  // The runner starts a stage with both blocked, so that one sent early waits for this handler.
  pthread_sigmask(SIG_UNBLOCK, &action.sa_mask, nullptr);
}

bool is_ignored(int signal) {
  struct sigaction present {};
  sigaction(signal, nullptr, &present);
  return present.sa_handler == SIG_IGN;
}

const std::atomic<bool>* reads_pipe = nullptr;
void (*deferring_action)() = nullptr;

void defer_if_more_may_come() {
  pollfd input{.fd = STDIN_FILENO, .events = POLLIN, .revents = 0};
  const bool has_writer = poll(&input, 1, 0) == 0 || (input.revents & POLLHUP) == 0;
  if (!*reads_pipe && !has_writer) return end_by_interrupt();
  if (first_signal == SIGTERM) alarm(grace_seconds);
  deferring_action();
}

void (*signal_children)(int) = nullptr;

void suspend(int signal) {
  const int saved_errno = errno;
  signal_children(SIGSTOP);
  struct sigaction by_default {};
  struct sigaction own {};
  by_default.sa_handler = SIG_DFL;
  sigaction(signal, &by_default, &own);
  std::ignore = std::raise(signal);  // Returns once the process is continued.
  sigaction(signal, &own, nullptr);
  signal_children(SIGCONT);
  errno = saved_errno;
}

}  // namespace

const std::atomic<bool>& catch_interrupts(void (*on_first)(), void (*on_second)()) {
  first_action = on_first;
  second_action = on_second;
  install_handler({SIGINT, SIGTERM});
  return interrupted;
}

const std::atomic<bool>& catch_passed_interrupts() {
  install_handler({SIGINT, SIGTERM}, [](int /*signal*/) { interrupted = true; });
  return interrupted;
}

const std::atomic<bool>& defer_interrupt(const std::atomic<bool>& is_reading, void (*on_deferring)()) {
  reads_pipe = &is_reading;
  deferring_action = on_deferring;
  first_action = defer_if_more_may_come;
  install_handler({SIGALRM}, [](int /*signal*/) { end_by_interrupt(); });
  for (const int signal : {SIGINT, SIGTERM}) {
    if (!is_ignored(signal)) install_handler({signal});
  }
  return interrupted;
}

void end_by_interrupt() {
  std::ignore = std::signal(first_signal, SIG_DFL);
  std::ignore = std::raise(first_signal);
}

void suspend_together(void (*signal_others)(int)) {
  signal_children = signal_others;
  struct sigaction action {};
  action.sa_handler = suspend;
  action.sa_flags = SA_RESTART | SA_NODEFER;
  for (const int signal : {SIGTSTP, SIGTTIN, SIGTTOU}) {
    if (!is_ignored(signal)) sigaction(signal, &action, nullptr);
  }
}

std::string interruption_line(const std::string& tool, const std::string& awaited) {
  return fmt::format("{}{}: interrupted; waiting for {}. A second signal ends the run at once\n",
                     isatty(STDERR_FILENO) != 0 ? "\r\033[K" : "", tool, awaited);
}

}  // namespace ptolemaic
