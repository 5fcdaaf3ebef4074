#include "run/runner/processes.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>
#include <span>

#include "core/support/descriptor.hpp"
#include "run/cli/interrupts.hpp"
#include "run/cli/stage_tool.hpp"

namespace ptolemaic {
namespace {

// For the signal handlers.
std::array<std::atomic<pid_t>, most_stages> all_pids{};
std::array<std::atomic<pid_t>, most_stages> own_pids{};

std::array<std::atomic<const std::string*>, most_stages> waiting_lines{};  // Null once the stage has ended.

void interrupt_stages() {
  for (const std::string* const line : waiting_lines) {
    if (line == nullptr) continue;
    std::ignore = write(STDERR_FILENO, line->data(), line->size());
    break;
  }
  for (const pid_t pid : own_pids) {
    if (pid > 0) kill(pid, SIGTERM);
  }
}

/// Kills the first `count` stages, with whatever they started. All are stopped before any dies, so that none
/// sees its pipe break and reports that as a fault.
void kill_first_stages(std::size_t count) {
  for (const int signal : {SIGSTOP, SIGKILL}) {
    for (const pid_t pid : std::span(all_pids).first(count)) {
      if (pid <= 0) continue;
      kill(-pid, signal);
      kill(pid, signal);
    }
  }
}

void kill_stages() { kill_first_stages(most_stages); }

void signal_stages(int signal) {
  for (const pid_t pid : all_pids) {
    if (pid > 0) kill(-pid, signal);
  }
}

sigset_t interrupt_signals() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  return signals;
}

/// For a child between fork and exec. Interrupts stay blocked for the project's own stages, until they are
/// ready to catch them.
void set_stage_signals(bool dies_on_interrupt) {
  std::ignore = std::signal(SIGTTOU, SIG_IGN);
  std::ignore = std::signal(SIGPIPE, SIG_DFL);
  if (!dies_on_interrupt) return;
  for (const int signal : {SIGINT, SIGTERM}) {
    std::ignore = std::signal(signal, SIG_IGN);  // Discards one that came for the runner's group.
    std::ignore = std::signal(signal, SIG_DFL);
  }
  const sigset_t signals = interrupt_signals();
  sigprocmask(SIG_UNBLOCK, &signals, nullptr);
}

/// Waits for a child to end. It stays a zombie, so that its number cannot pass to another process before
/// `stop_all`.
siginfo_t end_of(pid_t pid) {
  siginfo_t end{};
  while (waitid(P_PID, static_cast<id_t>(pid), &end, WEXITED | WNOWAIT) != 0 && errno == EINTR) {
  }
  return end;
}

std::array<int, 2> make_pipe() {
  const std::array<int, 2> ends = open_pipe();
  if (ends[1] < 0) fail("cannot make a pipe: {}", std::strerror(errno));
  widen_pipe(ends[0]);
  return ends;
}

std::vector<char*> c_strings(std::vector<std::string>& strings) {
  std::vector<char*> pointers;
  pointers.reserve(strings.size() + 1);
  for (std::string& string : strings) pointers.push_back(string.data());
  pointers.push_back(nullptr);
  return pointers;
}

}  // namespace

Processes::Processes(std::vector<Launch> launches, StageWatch& watch)
    : launches_(std::move(launches)), children_(launches_.size()) {
  if (launches_.size() > most_stages) refuse("a pipeline may have at most {} stages", most_stages);
  const sigset_t signals = interrupt_signals();
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::ignore = std::signal(SIGCHLD, SIG_DFL);
  if (!std::ranges::all_of(launches_, &Launch::is_own)) guardian_.emplace();
  try {
    int input = STDIN_FILENO;
    for (std::size_t i = 0; i < launches_.size(); ++i) {
      const auto [from_stage, to_next] = make_pipe();
      children_[i].output = to_next;
      start(i, input, to_next);
      if (i > 0) close(input);
      input = launches_[i].kept_path.empty() && !watch.wants(i) ? from_stage : tap(from_stage, i, watch);
    }
    output_ = input;
    for (std::size_t i = 0; i < launches_.size(); ++i) threads_.emplace_back([this, i] { await(i); });
  } catch (...) {
    stop_all();
    throw;
  }
  suspend_together(signal_stages);
  catch_interrupts(interrupt_stages, kill_stages);
}

Processes::~Processes() { stop_all(); }

void Processes::start(std::size_t index, int input, int output) {
  Launch& launch = launches_[index];
  const std::vector<char*> arguments = c_strings(launch.arguments);
  const std::string complaint =
      fmt::format("ptolemaic: cannot execute {}; if it is a script, check its #! line\n",
                  label_as_line(launch.arguments[0]));
  const bool reads_terminal = index == 0 && isatty(input) != 0;
  const pid_t runner = getpid();

  const pid_t pid = fork();
  if (pid < 0) fail("cannot start {}: {}", launch.name, std::strerror(errno));
  if (pid == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != runner) _exit(exit_failure);
    // Only the foreground group may read a terminal; a stage that stays in it keeps the signals blocked.
    if (!reads_terminal) setpgid(0, 0);
    if (guardian_) guardian_->enrol_caller();
    set_stage_signals(/*dies_on_interrupt=*/!launch.is_own && !reads_terminal);
    dup2(input, STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    execv(arguments[0], arguments.data());
    std::ignore = write(STDERR_FILENO, complaint.data(), complaint.size());
    _exit(exit_failure);
  }
  all_pids[index] = children_[index].pid = pid;
  if (launch.is_own) own_pids[index] = pid;
  children_[index].waiting_line = interruption_line(
      "ptolemaic", fmt::format("{} and the stages after it to give the best verified answer so far",
                               label_as_word(launch.name)));
  if (index == 0 && is_pipe(input))
    children_[index].waiting_line += fmt::format("ptolemaic: {}\n", cut_short_warning);
  waiting_lines[index] = &children_[index].waiting_line;
}

/// Passes `input` through a tap, and returns the descriptor at which it comes out.
int Processes::tap(int input, std::size_t index, StageWatch& watch) {
  const std::array<int, 2> ends = make_pipe();
  auto tap = std::make_unique<Tap>(input, ends[1], launches_[index].kept_path);
  threads_.emplace_back([this, index, &watch, pid = children_[index].pid, given = std::move(tap)]() mutable {
    const std::unique_ptr<Tap> own = std::move(given);
    try {
      if (watch.wants(index)) watch.watch(index, *own);
      own->finish([&] { return end_of(pid).si_status == 0; });
      const std::lock_guard lock(lock_);
      children_[index].lost_its_reader = own->is_cut_short();
    } catch (const std::exception& error) {
      const std::lock_guard lock(lock_);
      copy_failure_ = {error.what(), exit_failure};
      kill_stages();
    }
  });
  return ends[0];
}

bool Processes::failed(std::size_t index) const {
  const Child& child = children_[index];
  return child.signal != 0 || (child.status != 0 && child.status != launches_[index].harmless_status);
}

/// Once a stage is gone, those before it work for nobody. Those after it finish what they have.
void Processes::await(std::size_t index) {
  const siginfo_t end = end_of(children_[index].pid);
  const std::lock_guard lock(lock_);
  Child& child = children_[index];
  child.ended = true;
  waiting_lines[index] = nullptr;
  (end.si_code == CLD_EXITED ? child.status : child.signal) = end.si_status;
  kill(-child.pid, SIGKILL);  // Whatever it left running would hold its pipe open.
  close(std::exchange(child.output, -1));
  if (!failed(index)) return;
  for (Child& earlier : std::span(children_).first(index))
    earlier.killed_by_runner = earlier.killed_by_runner || !earlier.ended;
  kill_first_stages(index);
}

std::unique_ptr<Source> Processes::take_output() {
  return open_descriptor(std::exchange(output_, -1), "the last stage's output");
}

std::optional<Processes::Failure> Processes::wait() {
  threads_.clear();
  if (copy_failure_) return copy_failure_;
  std::optional<Failure> consequence;
  for (std::size_t i = 0; i < children_.size(); ++i) {
    const Child& child = children_[i];
    if (!failed(i) || (child.killed_by_runner && child.signal == SIGKILL)) continue;
    const std::string name = label_as_word(launches_[i].name);
    if (child.signal == SIGPIPE || child.lost_its_reader) {
      consequence = {fmt::format("stage {} ended before it had read all its input",
                                 label_as_word(launches_[std::min(i + 1, children_.size() - 1)].name)),
                     exit_failure, i + 1};
    } else if (child.signal != 0) {
      return Failure{
          fmt::format("stage {} was killed by signal {} ({})", name, child.signal, strsignal(child.signal)),
          exit_failure, i};
    } else {
      return Failure{fmt::format("stage {} failed with exit status {}", name, child.status),
                     child.status == exit_bad_input ? exit_bad_input : exit_failure, i};
    }
  }
  return consequence;
}

void Processes::stop_all() {
  kill_stages();
  guardian_.reset();
  close(output_);
  {
    const std::lock_guard lock(lock_);
    for (Child& child : children_) close(std::exchange(child.output, -1));
  }
  threads_.clear();
  for (std::size_t i = 0; i < children_.size(); ++i) {
    all_pids[i] = own_pids[i] = 0;
    waiting_lines[i] = nullptr;
    if (children_[i].pid > 0) waitpid(children_[i].pid, nullptr, 0);
  }
}

}  // namespace ptolemaic
