#include <gmock/gmock.h>

#include <fstream>

#include "core/support/cpu_quota.hpp"
#include "core/support/radix_sort.hpp"
#include "core/support/random.hpp"
#include "core/support/rounding.hpp"
#include "core/support/running_total.hpp"
#include "core/support/text.hpp"

namespace ptolemaic {
namespace {

TEST(RunningTotal, ForgetsAHugeTermEntirely) {
  for (std::size_t count = 1; count < 20; ++count) {
    RunningTotal terms(count, add_down);
    terms.set(count / 2, 1e200);
    for (std::size_t i = 0; i < count; ++i) terms.set(i, static_cast<double>(i + 1));
    EXPECT_EQ(2 * terms.total(), count * (count + 1));
  }
  EXPECT_EQ(RunningTotal(0, add_down).total(), 0);
}

TEST(Text, IsNeverCutInsideACharacter) {
  EXPECT_EQ(first_characters("a€b", 3), "a");
  EXPECT_EQ(first_characters("a€b", 4), "a€");
  EXPECT_EQ(first_characters("a€b", 9), "a€b");
}

TEST(RadixSort, EqualsAStableSort) {
  Random random(1);
  for (const std::uint64_t range : {1U, 3U, 70'000U, UINT32_MAX}) {
    std::vector<std::pair<std::uint32_t, int>> items(500);
    for (auto& item : items) item = {random.below(range), random.below(100)};
    auto expected = items;
    std::ranges::stable_sort(expected, {}, [](auto item) { return item.first; });
    radix_sort(items, [](auto item) { return item.first; });
    EXPECT_EQ(items, expected);
  }
}

TEST(CpuQuota, IsTheLeastOfAGroupAndThoseAboveItInEitherVersion) {
  namespace fs = std::filesystem;
  const fs::path root = fs::path(testing::TempDir()) / ("cpu-quota-" + std::to_string(getpid()));
  const auto write = [&](const fs::path& file, const std::string& text) {
    fs::create_directories((root / file).parent_path());
    std::ofstream(root / file) << text << '\n';
  };
  EXPECT_EQ(cpu_quota(root), std::nullopt);
  write("proc/self/cgroup", "0::/jobs/mine");
  write("sys/fs/cgroup/jobs/mine/cpu.max", "max 100000");
  EXPECT_EQ(cpu_quota(root), std::nullopt);
  write("sys/fs/cgroup/cpu.max", "400000 100000");
  EXPECT_EQ(cpu_quota(root), 4);
  write("sys/fs/cgroup/jobs/cpu.max", "150000 100000");
  EXPECT_EQ(cpu_quota(root), 1.5);

  write("proc/self/cgroup", "5:cpuset:/jobs\n4:cpu,cpuacct:/docker/unseen");
  write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000");
  write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1");
  EXPECT_EQ(cpu_quota(root), std::nullopt);
  write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "50000");
  EXPECT_EQ(cpu_quota(root), 0.5);
  fs::remove_all(root);
}

}  // namespace
}  // namespace ptolemaic
