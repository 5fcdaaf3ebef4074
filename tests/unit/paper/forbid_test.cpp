#include "paper/forbid/forbid.hpp"

#include "core/obstructions/small_obstructions.hpp"
#include "core/support/rounding.hpp"
#include "paper/forbid/light_obstructions.hpp"
#include "solve/local_ratio/forbid_local_ratio.hpp"
#include "support/oracles.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;

void expect_within_factor_five(const Graph& graph, const Answer& answer) {
  const std::vector<Mask> small = obstructions(graph, true);
  EXPECT_TRUE(hits_all(mask_of(answer.deleted), small));
  EXPECT_LE(answer.lower_bound, lightest_hitting_weight(graph, small));
  EXPECT_LE(weight_of(graph, answer.deleted), 5 * (1 + 1e-5) * answer.lower_bound);
}

TEST(Forbid, FindsAC4OrAGemExactlyWhenThereIsOne) {
  for_each_graph(2000, 12, [](const Graph& graph) {
    const Vertices found = find_small_obstruction(graph, Flags(graph.size()));
    EXPECT_EQ(found.empty(), obstructions(graph, true).empty());
    EXPECT_TRUE(found.empty() || (found.size() == 4 ? is_hole(graph, found) : is_gem(graph, found)));
  });
}

TEST(Forbid, LocalRatioIsWithinFiveTimesATrueBound) {
  for_each_graph(3000, 12,
                 [](const Graph& graph) { expect_within_factor_five(graph, forbid_by_local_ratio(graph)); });
}

TEST(Forbid, LpRoundingIsWithinFiveTimesATrueBound) {
  for_each_graph(1000, 12, [](const Graph& graph) {
    const ForbidRounding rounding = forbid_by_lp(graph, forbid_by_local_ratio(graph));
    expect_within_factor_five(graph, {rounding.deleted, rounding.relaxation.lower_bound});
  });
}

TEST(Forbid, TheLpPointMeetsEveryRowThatWasNeverGenerated) {
  for_each_graph(500, 12, [](const Graph& graph) {
    const std::vector<double> point = forbid_by_lp(graph, forbid_by_local_ratio(graph)).relaxation.point;
    for (const Mask set : obstructions(graph, true))
      EXPECT_GE(weight_of(point, flags_of(set, graph.size())), 1 - 1e-5);
  });
}

TEST(Forbid, ASweepThatRaisesWhatItFindsLeavesNothingLight) {
  Random random(1);
  for_each_graph(2000, 12, [&](const Graph& graph) {
    std::vector<double> values(graph.size());
    for (double& value : values) value = random.below(6) / 16.0;
    const auto sum_on = [&](Mask set) { return weight_of(values, flags_of(set, graph.size())); };
    const std::vector<Mask> small = obstructions(graph, true);
    sweep_light_obstructions(graph, values, 1, [&](std::span<const Vertex> obstruction) {
      const Mask set = mask_of(flagged(graph.size(), obstruction));
      EXPECT_NE(std::ranges::find(small, set), small.end());
      EXPECT_LT(sum_on(set), 1);
      values[obstruction[random.below(obstruction.size())]] += 1 - sum_on(set);
    });
    for (const Mask set : small) EXPECT_GE(sum_on(set), 1);
  });
}

TEST(Forbid, LocalRatioLeavesNothingInLargerGraphs) {
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const Graph graph = seed % 2 == 0 ? random_graph(50, random) : sparse_graph(150, 300, random);
    const Flags deleted = forbid_by_local_ratio(graph).deleted;
    ASSERT_TRUE(
        light_small_obstructions(graph, std::vector<double>(deleted.begin(), deleted.end()), 0.5).empty())
        << seed;
  }
}

TEST(Forbid, SimplexGivesUpAtTheIterationLimit) {
  ForbidRelaxation best{.point = std::vector<double>(100, 1), .value = 100};
  solve_by_simplex(grid(10), best, 3, Budget());
  EXPECT_FALSE(best.is_solved);
  EXPECT_LE(best.lower_bound, 25);
}

TEST(Rounding, ErrsDownwardAndKeepsExactResults) {
  EXPECT_EQ(add_down(2, 3), 5);
  EXPECT_EQ(add_down(1e20, 1), 1e20);
  EXPECT_LT(add_down(1e20, -1), 1e20);
  EXPECT_LT(add_down(0.1, 0.2), 0.1 + 0.2);
  EXPECT_LT(multiply_down(0.1, 3), multiply_up(0.1, 3));
  EXPECT_EQ(multiply_down(0.25, 8), 2);
}

}  // namespace
}  // namespace ptolemaic
