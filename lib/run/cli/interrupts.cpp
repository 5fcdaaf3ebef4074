#include "run/cli/interrupts.hpp"

#include <fmt/core.h>
#include <unistd.h>
#include <cerrno>
#include <csignal>
#include <tuple>

#include "core/support/budget.hpp"

namespace ptolemaic {
namespace {

/// `timeout` and the like signal a process and then its group, which is one request and not two.
constexpr double echo_seconds = 0.03;

std::atomic<bool> interrupted{false};
std::atomic<double> interrupted_at{0};
void (*first_action)() = nullptr;
void (*second_action)() = nullptr;

void handle(int signal) {
  const int saved_errno = errno;
  double never = 0;
  if (interrupted_at.compare_exchange_strong(never, now())) {
    interrupted = true;
    if (first_action != nullptr) first_action();
  } else if (now() > interrupted_at + echo_seconds) {
    if (second_action != nullptr) second_action();
    std::ignore = std::signal(signal, SIG_DFL);
    std::ignore = std::raise(signal);
  }
  errno = saved_errno;
}

}  // namespace

const std::atomic<bool>& catch_interrupts(void (*on_first)(), void (*on_second)()) {
  first_action = on_first;
  second_action = on_second;
  struct sigaction action {};
  action.sa_handler = handle;
  action.sa_flags = SA_RESTART;
  sigemptyset(&action.sa_mask);
  for (const int signal : {SIGINT, SIGTERM}) sigaddset(&action.sa_mask, signal);
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
  // The runner starts a stage with both blocked, so that one sent early waits for this handler.
  pthread_sigmask(SIG_UNBLOCK, &action.sa_mask, nullptr);
  return interrupted;
}

std::string interruption_line(const std::string& tool, const std::string& awaited) {
  return fmt::format("{}{}: interrupted; waiting for {}. A second signal ends the run at once\n",
                     isatty(STDERR_FILENO) != 0 ? "\r\033[K" : "", tool, awaited);
}

}  // namespace ptolemaic
