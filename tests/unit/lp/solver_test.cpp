#include <gmock/gmock.h>
#include <csignal>

#include "lp/isolated_solver.hpp"
#include "lp/weight_grid.hpp"
#include "support/oracles.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;

TEST(IsolatedSolver, KeepsWhatWasReportedBeforeACrash) {
  IsolatedSolver solver(
      [](const SolverLink& link) {
        link.on_answer({1, 0, 1});
        link.on_bound(7);
        std::ignore = std::raise(SIGKILL);
      },
      Budget());
  solver.wait(infinity);
  EXPECT_EQ(solver.findings().answer, (Flags{1, 0, 1}));
  EXPECT_EQ(solver.findings().bound, 7);
  EXPECT_NE(solver.findings().failure, "");
}

TEST(IsolatedSolver, StopsASolverThatNeverLooksAtTheClock) {
  std::atomic<bool> stop{false};
  IsolatedSolver solver(
      [](const SolverLink& link) {
        link.on_bound(2);
        while (true) pause();
      },
      Budget(infinity, &stop));
  while (solver.findings().bound < 2) solver.wait(0.01);
  stop = true;
  solver.wait(infinity);
  EXPECT_EQ(solver.findings().failure, "");
}

TEST(WeightGrid, IsExactForSmallWholeNumbersAndRoundsDownOtherwise) {
  const WeightGrid small(std::vector{10.0, 235.0, 1e20}, 300);
  EXPECT_TRUE(small.exact);
  EXPECT_THAT(small.costs, testing::ElementsAre(10, 235, 0));
  const WeightGrid near_ties(std::vector{1e14, 1e14 + 1}, 2e14);
  EXPECT_FALSE(near_ties.exact);
  EXPECT_LE(near_ties.costs[1] * near_ties.unit, 1e14 + 1);
}

}  // namespace
}  // namespace ptolemaic
