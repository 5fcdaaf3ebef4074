// Ends the test program, with the test's name, if one test runs for too long.
#include <gtest/gtest.h>
#include <unistd.h>

#include <csignal>
#include <string>
#include <tuple>

namespace {

/// Far above what any test takes, even under a sanitizer.
constexpr unsigned seconds_for_a_test = 600;

std::string overdue_line;

void give_up(int /*signal*/) {
  std::ignore = write(STDERR_FILENO, overdue_line.data(), overdue_line.size());
  _exit(1);
}

class TimeLimit final : public testing::EmptyTestEventListener {
  void OnTestStart(const testing::TestInfo& test) override {
    overdue_line = std::string(test.test_suite_name()) + "." + test.name() + " ran out of time\n";
    std::ignore = std::signal(SIGALRM, give_up);
    alarm(seconds_for_a_test);
  }
  void OnTestEnd(const testing::TestInfo& /*test*/) override { alarm(0); }
};

[[maybe_unused]] const bool is_time_limited = [] {
  testing::UnitTest::GetInstance()->listeners().Append(new TimeLimit);
  return true;
}();

}  // namespace
