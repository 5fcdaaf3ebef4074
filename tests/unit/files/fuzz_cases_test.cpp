#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>

#include "core/support/random.hpp"
#include "fuzz/targets.hpp"

namespace ptolemaic {
namespace {

TEST(FuzzCases, EveryKeptCaseAndSeededDamageToItIsReadOrRefused) {
  std::size_t cases = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(PTOLEMAIC_FUZZ_CASES)) {
    if (!entry.is_regular_file()) continue;
    ++cases;
    std::ifstream file(entry.path(), std::ios::binary);
    const std::string bytes(std::istreambuf_iterator<char>(file), {});
    const std::string target = entry.path().parent_path().filename();
    EXPECT_NO_THROW(fuzz_one(target, bytes)) << entry.path();
    Random random(bytes.size());
    for (int round = 0; round < 100 && !bytes.empty(); ++round) {
      std::string damaged = bytes;
      damaged[random.below(bytes.size())] = bytes[random.below(bytes.size())];
      if (round % 3 == 0) damaged.resize(random.below(bytes.size()));
      EXPECT_NO_THROW(fuzz_one(round % 2 == 0 ? target : "detect", damaged)) << damaged;
    }
  }
  EXPECT_GT(cases, 10);
}

}  // namespace
}  // namespace ptolemaic
