// The paper's two LPs by the first-order method, against simplex and against the definitions.
#include "lp/first_order/converge.hpp"
#include "paper/forbid/forbid.hpp"
#include "paper/fvsp/feasible_point.hpp"
#include "paper/icd/icd.hpp"
#include "solve/local_ratio/forbid_local_ratio.hpp"
#include "solve/local_ratio/fvsp_local_ratio.hpp"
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

TEST(SecondLp, SimplexSolvesItHoweverWidelyTheWeightsAreSpread) {
  Random random(1);
  for (int trial = 0; trial < 3000; ++trial) {
    PrecedenceDigraph digraph = random_digraph(random);
    std::vector<double> weights(digraph.size());
    for (double& weight : weights)
      weight = random.below(3) == 0 ? 0 : std::pow(10.0, -40.0 * random.below(6));
    digraph.set_weights(std::move(weights));
    const FvspRelaxation found = fvsp_by_lp(digraph, fvsp_by_packing(digraph, Budget()), RoundingParameters(),
                                            {}, {.solver = LpSolver::simplex})
                                     .rounding.value()
                                     .relaxation;
    ASSERT_TRUE(found.is_solved) << trial;
    ASSERT_LE(found.value, (1 + 1e-5) * found.lower_bound) << trial;
  }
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

FvspAnswer fvsp_with(const PrecedenceDigraph& digraph, const LpSettings& settings) {
  return fvsp_by_lp(digraph, fvsp_by_packing(digraph), RoundingParameters(), {}, settings);
}

FvspRelaxation second_lp(const PrecedenceDigraph& digraph, const LpSettings& settings) {
  return fvsp_with(digraph, settings).rounding.value().relaxation;
}

/// The rows as the paper prints them, with no tolerance.
void expect_every_row_met(const PrecedenceDigraph& digraph, const FvspPoint& point) {
  std::vector<double> loads = point.z;
  for (std::size_t arc = 0; arc < digraph.arcs().size(); ++arc) {
    const auto [u, v] = digraph.arcs()[arc];
    EXPECT_EQ(point.z[v] + point.x_tail[arc] + point.x_head[arc], 1);
    EXPECT_LE(point.z[u], point.z[v]);
    EXPECT_GE(std::min(point.x_tail[arc], point.x_head[arc]), 0);
    loads[u] += point.x_tail[arc];
    loads[v] += point.x_head[arc];
  }
  for (const double z : point.z) EXPECT_GE(z, 0);
  for (const double load : loads) EXPECT_LE(load, 1);
}

/// Small digraphs of any shape, and those of small and of larger graphs.
void for_each_digraph(int count, const std::function<void(const PrecedenceDigraph&, Random&)>& check) {
  for (int seed = 0; seed < count && !testing::Test::HasFailure(); seed += stride) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = seed % 10 == 1 ? sparse_graph(150, 300, random) : random_free_graph(14, random);
    check(seed % 2 == 0 ? random_digraph(random)
                        : build_icd(graph, forbid_by_local_ratio(graph).deleted).digraph,
          random);
  }
}

TEST(SecondLp, TheRepairedPointMeetsEveryRowExactlyAndIsNearTheOptimum) {
  for_each_digraph(800, [](const PrecedenceDigraph& digraph, Random& /*random*/) {
    const FvspAnswer answer = fvsp_with(digraph, {.solver = LpSolver::first_order});
    const FvspRelaxation& found = answer.rounding.value().relaxation;
    expect_every_row_met(digraph, found.point);
    expect_near_simplex(found, second_lp(digraph, {.solver = LpSolver::simplex}));
    EXPECT_TRUE(is_feedback_set(digraph, deleted_by(answer.steps)));
    EXPECT_LE(weight_of(digraph.weights(), deleted_by(answer.steps)), fvsp_factor * answer.lower_bound);
  });
}

TEST(SecondLp, AnyPointCanBeRepaired) {
  for_each_digraph(600, [](const PrecedenceDigraph& digraph, Random& random) {
    const auto noise = [&](std::size_t size) {
      std::vector<float> values(size);
      for (float& value : values) value = static_cast<float>(1.4 * random.unit() - 0.2);
      return values;
    };
    const std::vector<float> kept = noise(digraph.size());
    const std::vector<float> x_tail = noise(digraph.arcs().size());
    expect_every_row_met(digraph, repaired_point(digraph, kept, x_tail, random.below(30)));
  });
}

TEST(SecondLp, WithoutTimeThePointIsTheKnownAnswer) {
  for_each_digraph(100, [](const PrecedenceDigraph& digraph, Random& /*random*/) {
    for (const LpSolver solver : {LpSolver::simplex, LpSolver::first_order}) {
      const FvspRelaxation found = second_lp(digraph, {.solver = solver, .budget = Budget(0)});
      expect_every_row_met(digraph, found.point);
      EXPECT_EQ(found.value, weight_of(digraph.weights(), fvsp_by_packing(digraph).deleted));
      EXPECT_EQ(found.is_solved, found.value == 0);
    }
  });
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
