#include <gmock/gmock.h>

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

}  // namespace
}  // namespace ptolemaic
