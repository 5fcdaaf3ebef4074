#include "run/cli/time_ledger.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "core/support/budget.hpp"
#include "files/formats/document.hpp"

namespace ptolemaic {
namespace {

/// The ledger is a ring of this many entries, which is more instances than the pipes can hold.
constexpr std::uint64_t ledger_entries = 1U << 20U;

std::vector<double> numbers_in_variable(const char* name) {
  const char* const value = std::getenv(name);
  std::vector<double> numbers;
  for (const std::string_view word : words_of(value == nullptr ? "" : value, 2))
    numbers.push_back(parse_number(word).value_or(infinity));
  return numbers;
}

}  // namespace

int open_time_ledger() {
  const int descriptor = memfd_create("ptolemaic-time", MFD_CLOEXEC);
  if (descriptor < 0) fail("cannot make a file in memory: {}", std::strerror(errno));
  return descriptor;
}

TimeLedger::TimeLedger() {
  if (const auto start = numbers_in_variable(run_start_variable); start.size() == 1) run_start_ = start[0];
  if (const auto share = numbers_in_variable(time_share_variable); run_start_ && share.size() == 2)
    share_ = {.run_seconds = share[0], .of_rest = share[1]};
  if (const auto ledger = numbers_in_variable(time_ledger_variable);
      ledger.size() == 2 && ledger[0] < INT32_MAX) {
    descriptor_ = static_cast<int>(ledger[0]);
    set_aside_ = ledger[1];
  }
}

double TimeLedger::acquire_cores() {
  const double asked = now();
  set_lock(/*is_held=*/true);
  return waited_ = now() - asked;
}

double TimeLedger::start_of(std::uint64_t instance, double arrived) const {
  const Entry entry = entry_of(instance);
  // The first instance never waits in a pipe, and the stages overlap on it, so the clock is the better guide.
  if (instance == 1 && run_start_) return *run_start_ + entry.waited + waited_;
  return arrived - entry.worked - set_aside_;
}

void TimeLedger::release_cores(std::uint64_t instance, double arrived) {
  if (descriptor_ < 0) return;
  Entry entry = entry_of(instance);
  entry.worked += now() - arrived;
  entry.waited += std::exchange(waited_, 0);
  std::ignore =
      pwrite(descriptor_, &entry, sizeof entry, static_cast<off_t>(instance % ledger_entries * sizeof entry));
  set_lock(/*is_held=*/false);
}

TimeLedger::Entry TimeLedger::entry_of(std::uint64_t instance) const {
  Entry entry;
  if (descriptor_ >= 0)
    std::ignore = pread(descriptor_, &entry, sizeof entry,
                        static_cast<off_t>(instance % ledger_entries * sizeof entry));
  return entry.instance == instance ? entry : Entry{.instance = instance};
}

void TimeLedger::set_lock(bool is_held) const {
  if (descriptor_ < 0 || !share_) return;
  struct flock whole {};
  whole.l_type = is_held ? F_WRLCK : F_UNLCK;
  while (fcntl(descriptor_, F_SETLKW, &whole) != 0 && errno == EINTR) {
  }
}

}  // namespace ptolemaic
