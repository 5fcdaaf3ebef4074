// The paper's two LPs by the first-order method, against simplex and against the definitions.
#include "lp/first_order/converge.hpp"
#include "paper/forbid/forbid.hpp"
#include "solve/local_ratio/forbid_local_ratio.hpp"
#include "support/oracles.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;

/// Simplex is the reference, up to its tolerances.
template <typename Point>
void expect_near_simplex(const LpSolution<Point>& found, const LpSolution<Point>& by_simplex) {
  EXPECT_EQ(found.solver, LpSolver::first_order);
  EXPECT_TRUE(found.is_solved);
  EXPECT_LE(found.value, (1 + lp_gap) * found.lower_bound);
  EXPECT_LE(found.lower_bound, (1 + 1e-5) * by_simplex.value);
  EXPECT_GE(a_hair_above(found.value), by_simplex.lower_bound);
}

ForbidRounding forbid_with(const Graph& graph, const LpSettings& settings) {
  return forbid_by_lp(graph, forbid_by_local_ratio(graph), settings);
}

void expect_every_row_met(const Graph& graph, const ForbidRelaxation& found) {
  for (const double x : found.point) EXPECT_TRUE(0 <= x && x <= 1) << x;
  for (const Mask set : obstructions(graph, true))
    EXPECT_GE(weight_of(found.point, flags_of(set, graph.size())), 1);
  EXPECT_EQ(found.value, value_at(graph.weights(), found.point));
}

void expect_first_lp_solved(const Graph& graph) {
  const ForbidRounding found = forbid_with(graph, {.solver = LpSolver::first_order});
  expect_every_row_met(graph, found.relaxation);
  expect_near_simplex(found.relaxation, forbid_with(graph, {.solver = LpSolver::simplex}).relaxation);
  EXPECT_TRUE(hits_all(mask_of(found.deleted), obstructions(graph, true)));
}

TEST(FirstLp, TheRepairedPointMeetsEveryRowExactlyAndIsNearTheOptimum) {
  for_each_graph(600, 13, expect_first_lp_solved);
}

TEST(FirstLp, SoItIsForForests) { for_each_multigraph(300, 11, expect_first_lp_solved); }

TEST(FirstLp, OnLargerGraphsItIsNearSimplexAndTheSameOnAnyThreads) {
  for (int seed = 0; seed < 30 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = seed % 2 == 0 ? random_graph(40, random) : sparse_graph(150, 600, random);
    const ForbidRelaxation found = forbid_with(graph, {.solver = LpSolver::first_order}).relaxation;
    expect_near_simplex(found, forbid_with(graph, {.solver = LpSolver::simplex}).relaxation);
    EXPECT_EQ(forbid_with(graph, {.solver = LpSolver::first_order, .threads = 2}).relaxation.point,
              found.point);
  }
}

TEST(FirstLp, WithoutTimeThePointIsFeasibleButNotSolved) {
  const Graph graph = grid(4);
  for (const LpSolver solver : {LpSolver::simplex, LpSolver::first_order}) {
    const ForbidRelaxation found = forbid_with(graph, {.solver = solver, .budget = Budget(0)}).relaxation;
    expect_every_row_met(graph, found);
    EXPECT_FALSE(found.is_solved);
  }
}

/// Halves the gap to an optimum of 1 each time, until it is `least_gap`.
struct HalvingMethod {
  void advance() { ++rounds; }
  void improve(LpSolution<int>& best) const { best.value = 1 + std::max(least_gap, (best.value - 1) / 2); }

  double least_gap = 0;
  int rounds = 0;
};

TEST(Converge, GoesOnUntilTheCallerHasEnoughAndEndsOnAStall) {
  const auto result = [](double least_gap, double enough) {
    HalvingMethod method{.least_gap = least_gap};
    LpSolution<int> best{.point = 0, .value = 2, .lower_bound = 1};
    converge<int>(method, best, Budget(),
                  [&](const LpSolution<int>& found) { return found.value <= enough; });
    return std::pair(best.value, best.is_solved);
  };
  EXPECT_EQ(result(0, 2), std::pair(1 + 0x1p-7, true));
  EXPECT_EQ(result(0, 1.001), std::pair(1 + 0x1p-10, true));
  EXPECT_EQ(result(0.25, 2), std::pair(1.25, false));
}

}  // namespace
}  // namespace ptolemaic
