#include "lp/isolated_solver.hpp"

#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>

#include "core/support/error.hpp"
#include "core/support/helper_process.hpp"

namespace ptolemaic {
namespace {

struct Message {
  enum class Kind : std::uint64_t { bound, answer, failure };
  Kind kind;
  double bound;
  std::uint64_t size;  ///< Of the bytes that follow.
};

void solve_and_report(const std::function<void(const SolverLink&)>& solve, int pipe) {
  const auto send = [&](Message::Kind kind, double bound, std::span<const std::byte> bytes) {
    const Message message{kind, bound, bytes.size()};
    if (!send_all(pipe, std::as_bytes(std::span(&message, 1))) || !send_all(pipe, bytes)) _exit(0);
  };
  const auto send_failure = [&](std::string_view text) {
    send(Message::Kind::failure, 0, std::as_bytes(std::span(text)));
  };
  try {
    solve({[&](const Flags& chosen) { send(Message::Kind::answer, 0, std::as_bytes(std::span(chosen))); },
           [&](double bound) { send(Message::Kind::bound, bound, {}); }});
  } catch (const std::exception& error) {
    send_failure(error.what());
  } catch (...) {
    send_failure("COIN-OR reported an error");
  }
}

}  // namespace

IsolatedSolver::IsolatedSolver(const std::function<void(const SolverLink&)>& solve, const Budget& budget)
    : budget_(budget) {
  const HelperProcess helper = start_helper([&](int pipe) { solve_and_report(solve, pipe); });
  child_ = helper.pid;
  pipe_ = helper.pipe;
  if (child_ < 0) findings_.failure = fmt::format("cannot start a process: {}", std::strerror(errno));
  ended_ = child_ < 0;
  if (!ended_) listener_ = std::jthread([this](const std::stop_token& stop) { listen(stop); });
}

IsolatedSolver::~IsolatedSolver() {
  listener_ = {};
  close(pipe_);
}

IsolatedSolver::Findings IsolatedSolver::findings() {
  const std::lock_guard lock(lock_);
  return findings_;
}

void IsolatedSolver::wait(double seconds) const {
  for (const double end = now() + seconds; !ended_ && now() < end;)
    std::this_thread::sleep_for(std::chrono::microseconds(300));
}

void IsolatedSolver::listen(const std::stop_token& stop) {
  constexpr int poll_milliseconds = 5;
  bool open = true;
  while (open && !stop.stop_requested() && !budget_.spent()) {
    pollfd ready{pipe_, POLLIN, 0};
    if (poll(&ready, 1, poll_milliseconds) > 0) open = receive();
  }
  if (open) kill(child_, SIGKILL);
  int status = 0;
  while (waitpid(child_, &status, 0) < 0 && errno == EINTR) {
  }
  if (!open && status != 0) {
    const std::lock_guard lock(lock_);
    findings_.failure = WIFSIGNALED(status) ? strsignal(WTERMSIG(status))
                                            : fmt::format("exit status {}", WEXITSTATUS(status));
  }
  ended_ = true;
}

/// False at the end of the pipe.
bool IsolatedSolver::receive() {
  Message message{};
  if (!receive_all(pipe_, std::as_writable_bytes(std::span(&message, 1)))) return false;
  Flags bytes(message.size);
  if (!receive_all(pipe_, std::as_writable_bytes(std::span(bytes)))) return false;
  const std::lock_guard lock(lock_);
  findings_.bound = std::max(findings_.bound, message.bound);
  if (message.kind == Message::Kind::failure) findings_.failure.assign(bytes.begin(), bytes.end());
  if (message.kind == Message::Kind::answer) findings_.answer = std::move(bytes);
  return true;
}

}  // namespace ptolemaic
