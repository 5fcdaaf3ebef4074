#include <gmock/gmock.h>

#include <csignal>

#include "lp/isolated_solver.hpp"
#include "solve/clique_forest/greedy.hpp"
#include "solve/enumeration/small_solver.hpp"
#include "solve/exact/deletion_program.hpp"
#include "solve/exact/solve_exact.hpp"
#include "support/oracles.hpp"
#include "verify/recognition.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;

ExactAnswer solve(const Graph& graph, const ExactOptions& options = {}) {
  Progress progress;
  return solve_exact(graph, {Flags(graph.size(), 1)}, options, progress);
}

TEST(Exact, EqualsBruteForce) {
  for_each_graph(4000, 13, [](const Graph& graph) {
    const Answer answer = solve(graph).answer;
    const std::vector<Mask> sets = obstructions(graph);
    const double best = lightest_hitting_weight(graph, sets);
    EXPECT_TRUE(hits_all(mask_of(answer.deleted), sets));
    EXPECT_NEAR(weight_of(graph, answer.deleted), best, 1e-15 * best);
    EXPECT_EQ(answer.lower_bound, weight_of(graph, answer.deleted));
  });
}

/// Small graphs never reach CBC through `solve_exact`, so this calls it directly, from a poor answer.
TEST(Exact, BranchAndCutAloneEqualsEnumeration) {
  int proven = 0;
  int tried = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    Random random(seed);
    const Graph graph =
        seed % 2 == 0 ? random_graph(10 + random.below(8), random) : sparse_graph(30, 40, random);
    const double best = weight_of(graph, solve_small(graph, UINT64_MAX).value());
    Answer found{greedy_answer(graph)};
    const std::atomic<double> ceiling = weight_of(graph, found.deleted);
    if (ceiling == 0) continue;
    branch_and_cut(deletion_program(graph, {}, seed), Flags(found.deleted),
                   {&ceiling, [&](const Flags& deleted) { found.deleted = deleted; },
                    [&](double bound) { found.lower_bound = std::max(bound, found.lower_bound); }});
    ASSERT_FALSE(witness_outside(graph, found.deleted)) << seed;
    ASSERT_LE(found.lower_bound, a_hair_above(best)) << seed;
    ASSERT_LE(weight_of(graph, found.deleted), best + 1e-6 * ceiling) << seed;
    proven += found.lower_bound >= weight_of(graph, found.deleted) ? 1 : 0;
    ++tried;
  }
  EXPECT_GT(proven, 0.9 * tried);
}

TEST(Exact, ProvesGraphsThatAreTooLargeToEnumerate) {
  for (int seed = 0; seed < 6; ++seed) {
    Random random(seed);
    Graph graph = sparse_graph(130, 150, random);
    std::vector<double> weights(graph.size());
    for (double& weight : weights) weight = seed % 2 == 0 ? random.unit() : (1 + random.below(500)) / 100.0;
    graph.set_weights(weights);
    const ExactAnswer exact = solve(graph);
    EXPECT_EQ(exact.failure, "");
    EXPECT_FALSE(witness_outside(graph, exact.answer.deleted));
    EXPECT_EQ(exact.answer.lower_bound, weight_of(graph, exact.answer.deleted)) << seed;
  }
}

TEST(Exact, ASpentBudgetKeepsTheGivenAnswer) {
  const Graph graph = grid(20);
  const Answer start{greedy_answer(graph), 3};
  Progress progress;
  const Answer answer = solve_exact(graph, start, {Budget(now())}, progress).answer;
  EXPECT_EQ(answer.deleted, start.deleted);
  EXPECT_EQ(answer.lower_bound, 3);
}

}  // namespace
}  // namespace ptolemaic
