#include <gmock/gmock.h>

#include <thread>

#include "solve/schedule/scheduler.hpp"

namespace ptolemaic {
namespace {

/// Activities that gain at these rates, and the threads that each has had by the end of `slices`.
std::vector<unsigned> threads_dealt(const std::vector<double>& rates, bool side_by_side, int slices) {
  std::vector<unsigned> dealt(rates.size());
  Schedule schedule{.budget = [] { return Budget(); },
                    .is_done = [&] { return slices-- == 0; },
                    .seconds_per_pass = 1000,
                    .threads = 2,
                    .runs_side_by_side = side_by_side};
  for (std::size_t i = 0; i < rates.size(); ++i) {
    const auto work = [&, i](const TimeSlice& slice) {
      const double began = now();
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
      dealt[i] += slice.threads;
      return rates[i] * slice.threads * (now() - began);
    };
    schedule.activities.push_back({.work = work, .is_over = [] { return false; }, .least_share = 0.1});
  }
  EXPECT_TRUE(run_schedule(schedule));
  return dealt;
}

TEST(Scheduler, FavoursWhatGainsAndStarvesNothing) {
  for (const bool side_by_side : {false, true}) {
    const std::vector<unsigned> dealt = threads_dealt({0, 5}, side_by_side, 44);
    EXPECT_EQ(dealt[0] + dealt[1], 88);
    EXPECT_THAT(dealt[0], testing::AllOf(testing::Ge(6), testing::Le(12)));
  }
}

TEST(Scheduler, EndsWhenAllAreOverOrTheBudgetIsSpent) {
  int slices = 0;
  Schedule schedule{.activities = {{.work = [&](const TimeSlice& /*slice*/) { return ++slices; },
                                    .is_over = [&] { return slices == 3; }}},
                    .budget = [&] { return Budget(slices == 4 ? 0 : infinity); },
                    .is_done = [] { return false; }};
  EXPECT_TRUE(run_schedule(schedule));
  EXPECT_EQ(slices++, 3);
  EXPECT_FALSE(run_schedule(schedule));
  EXPECT_EQ(slices, 4);
}

}  // namespace
}  // namespace ptolemaic
