#include "lp/isolated_solver.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>

#include "core/support/descriptor.hpp"
#include "core/support/error.hpp"

namespace ptolemaic {
namespace {

struct Message {
  enum class Kind : std::uint64_t { bound, answer, failure };
  Kind kind;
  double bound;
  std::uint64_t size;  ///< Of the bytes that follow.
};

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

[[noreturn]] void run_child(const std::function<void(const SolverLink&)>& solve, int pipe, pid_t parent) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(0);
  std::ignore = std::signal(SIGINT, SIG_IGN);
  std::ignore = std::signal(SIGTERM, SIG_IGN);
  dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
  const auto send = [&](Message::Kind kind, double bound, std::span<const std::byte> bytes) {
    const Message message{kind, bound, bytes.size()};
    if (!transfer(write, pipe, std::as_bytes(std::span(&message, 1))) || !transfer(write, pipe, bytes))
      _exit(0);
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
  _exit(0);
}

}  // namespace

IsolatedSolver::IsolatedSolver(const std::function<void(const SolverLink&)>& solve, const Budget& budget)
    : budget_(budget) {
  const std::array<int, 2> ends = open_pipe();
  const pid_t parent = getpid();
  if (ends[1] >= 0) child_ = fork();
  if (child_ == 0) run_child(solve, ends[1], parent);
  if (child_ < 0) findings_.failure = fmt::format("cannot start a process: {}", std::strerror(errno));
  close(ends[1]);
  pipe_ = ends[0];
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
  if (!transfer(read, pipe_, std::as_writable_bytes(std::span(&message, 1)))) return false;
  Flags bytes(message.size);
  if (!transfer(read, pipe_, std::span(bytes))) return false;
  const std::lock_guard lock(lock_);
  findings_.bound = std::max(findings_.bound, message.bound);
  if (message.kind == Message::Kind::failure) findings_.failure.assign(bytes.begin(), bytes.end());
  if (message.kind == Message::Kind::answer) findings_.answer = std::move(bytes);
  return true;
}

}  // namespace ptolemaic
