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
      9, Budget());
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
      9, Budget(infinity, &stop));
  while (solver.findings().bound < 2) solver.wait(0.01);
  stop = true;
  solver.wait(infinity);
  EXPECT_EQ(solver.findings().failure, "");
}

TEST(WeightGrid, IsExactForDecimalsAndRoundsDownOtherwise) {
  const WeightGrid decimals(std::vector{0.1, 2.35, 1e20}, 3);
  EXPECT_TRUE(decimals.exact);
  EXPECT_THAT(decimals.costs, testing::ElementsAre(10, 235, 0));
  EXPECT_TRUE(WeightGrid(std::vector{1e20, 3e20}, 4e20).exact);
  const WeightGrid thirds(std::vector{1.0 / 3, 1e-30}, 1);
  EXPECT_FALSE(thirds.exact);
  EXPECT_LE(thirds.costs[0] * thirds.unit, 1.0 / 3);
}

}  // namespace
}  // namespace ptolemaic
