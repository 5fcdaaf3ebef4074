#include "solve/clique_forest/greedy.hpp"
#include "solve/clique_forest/kept_ptolemaic.hpp"
#include "solve/enumeration/small_solver.hpp"
#include "solve/presolve/domination.hpp"
#include "solve/search/crossover.hpp"
#include "solve/search/first_answer.hpp"
#include "solve/search/local_search.hpp"
#include "solve/search/merge.hpp"
#include "solve/search/window.hpp"
#include "support/proofs.hpp"
#include "verify/recognition.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;

bool is_minimal_answer(const Graph& graph, Flags deleted) {
  if (witness_outside(graph, deleted)) return false;
  for (const Vertex v : listed(deleted)) {
    deleted[v] = 0;
    if (!witness_outside(graph, deleted)) return false;
    deleted[v] = 1;
  }
  return true;
}

Graph with_weights_to_100(Graph graph, Random& random) {
  std::vector<double> weights(graph.size());
  for (double& weight : weights) weight = 1 + random.below(100);
  graph.set_weights(weights);
  return graph;
}

/// The work is in the units of --work.
Found improve(const Graph& graph, const Flags& start, SolverOptions options) {
  options.work *= 1e6;
  options.distrusts_answer = true;
  return solved(graph, start, {&technique::presolve, &technique::beliefs, &technique::annealing}, options);
}

TEST(KeptGraph, GrowingAgreesWithBruteForce) {
  for_each_graph(2000, 12,
                 [](const Graph& graph) { EXPECT_EQ(is_ptolemaic(graph), obstructions(graph).empty()); });
}

TEST(KeptGraph, AVertexFitsExactlyWhenNothingIsEvictedAndEveryEvictionSuffices) {
  for (int seed = 0; seed < 150; ++seed) {
    Random random(seed);
    const Graph graph = seed % 2 == 0 ? random_graph(30, random) : sparse_graph(60, 75, random);
    std::vector<double> costs(graph.size());
    for (double& cost : costs) cost = 1 + random.below(9);
    KeptPtolemaic kept(graph, costs);
    for (int move = 0; move < 400; ++move) {
      const Vertex v = random.below(graph.size());
      if (kept.contains(v)) {
        if (random.below(4) == 0) kept.erase(v);
        continue;
      }
      Flags with_v = kept.deleted();
      with_v[v] = 0;
      const Vertices evicted = kept.eviction_for(v, move % 2 == 0 ? Pricing{} : Pricing{6, 40});
      ASSERT_EQ(evicted.empty(), !witness_outside(graph, with_v)) << seed;
      for (const Vertex u : evicted) kept.erase(u);
      kept.insert(v);
      ASSERT_FALSE(witness_outside(graph, kept.deleted())) << seed;
    }
  }
}

TEST(KeptGraph, EvictsTheLightestVertexOfALongHole) {
  const Graph graph = cycle(50);
  std::vector<double> costs(50, 9);
  costs[23] = 2;
  KeptPtolemaic kept(graph, costs);
  kept.grow(first_vertices(49));
  EXPECT_EQ(kept.eviction_for(49, {}), Vertices{23});
}

TEST(SmallSolver, EqualsBruteForce) {
  for_each_graph(2000, 13, [](const Graph& graph) {
    const Flags deleted = solve_small(graph, UINT64_MAX).value();
    const std::vector<Mask> sets = obstructions(graph);
    EXPECT_TRUE(hits_all(mask_of(deleted), sets));
    EXPECT_LE(weight_of(graph, deleted), a_hair_above(lightest_hitting_weight(graph, sets)));
  });
}

TEST(Kernel, KeepsTheOptimumAndProjectsAnswersWithoutLoss) {
  std::size_t removed = 0;
  for_each_graph(3000, 13, [&](const Graph& graph) {
    const Kernel kernel(graph);
    const Flags greedy = greedy_answer(graph);
    const Flags round_trip = kernel.lift(kernel.project(greedy));
    const std::vector<Mask> sets = obstructions(graph);
    EXPECT_TRUE(hits_all(mask_of(round_trip), sets));
    EXPECT_LE(weight_of(graph, round_trip), a_hair_above(weight_of(graph, greedy)));

    double total = 0;
    removed += graph.size();
    for (const Subgraph& piece : kernel.pieces()) {
      total += optimum(piece.graph);
      removed -= piece.graph.size();
    }
    EXPECT_NEAR(total, lightest_hitting_weight(graph, sets), 1e-12 * total);
  });
  EXPECT_GT(removed, 10'000 / stride);
}

TEST(Kernel, EachRuleFires) {
  using Sizes = std::vector<std::size_t>;
  const auto sizes = [](const Graph& graph) {
    const Kernel kernel(graph);
    Sizes found;
    for (const Subgraph& piece : kernel.pieces()) found.push_back(piece.graph.size());
    return found;
  };
  EXPECT_EQ(sizes(cycle(40)), Sizes{4});
  EXPECT_EQ(sizes(unweighted(5, {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {4, 0}, {4, 1}, {4, 3}})), Sizes{4});
  EXPECT_EQ(sizes(unweighted(
                9, {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {4, 5}, {5, 6}, {6, 7}, {7, 4}, {0, 8}, {4, 8}, {0, 4}})),
            (Sizes{4, 4}));
}

TEST(Domination, KeepsTheOptimumWhateverIsDecidedAlready) {
  Random random(1);
  for_each_graph(3000, 12, [&](const Graph& graph) {
    Flags deleted(graph.size());
    Flags kept(graph.size());
    for (Vertex v = 0; v < graph.size(); ++v) {
      if (random.below(4) == 0) (random.below(2) == 0 ? deleted : kept)[v] = 1;
    }
    const auto best = [&] {
      std::vector<Mask> sets = obstructions(graph);
      std::erase_if(sets, [&](Mask set) { return (set & mask_of(deleted)) != 0; });
      for (Mask& set : sets) set &= ~mask_of(kept);
      return lightest_hitting_weight(graph, sets);
    };
    const double before = best();
    keep_dominated(graph, deleted, kept);
    EXPECT_EQ(best(), before);
  });
}

TEST(Improve, IsMinimalAndNeverHeavierThanItsStart) {
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const Graph graph = sparse_graph(120, 200, random);
    Flags start = greedy_answer(graph);
    for (const double work : {0.0, 3.0, 1.0}) {
      const Flags improved = improve(graph, start, {.work = work, .seed = random.bits()}).deleted;
      ASSERT_TRUE(is_minimal_answer(graph, improved)) << seed;
      ASSERT_LE(weight_of(graph, improved), weight_of(graph, start)) << seed;
      start = improved;
    }
  }
}

TEST(Improve, AnnealingAloneReachesTheOptimumOfWeightedGraphs) {
  for (int seed = 0; seed < 30; ++seed) {
    Random random(seed);
    const Graph graph = with_weights_to_100(random_graph(24, random), random);
    const double best = weight_of(graph, solve_small(graph, UINT64_MAX).value());
    EXPECT_EQ(weight_of(graph, local_search(graph, greedy_answer(graph), {.sweeps = 30'000, .floor = best})),
              best)
        << seed;
  }
}

TEST(Improve, AWorkBudgetGivesTheSameAnswerAtAnyThreadCount) {
  Random random(5);
  for (const Graph& graph : {sparse_graph(150, 300, random), grid(330)}) {
    const Flags everything(graph.size(), 1);
    const Flags alone = improve(graph, everything, {.work = 150, .seed = 9, .threads = 1}).deleted;
    EXPECT_FALSE(witness_outside(graph, alone));
    EXPECT_EQ(improve(graph, everything, {.work = 150, .seed = 9, .threads = 3}).deleted, alone);
  }
}

TEST(Greedy, KeepsJustWhatTheFullFitTestKeeps) {
  for (int seed = 0; seed < 600; ++seed) {
    Random random(seed);
    const Graph graph = seed % 2 == 0 ? random_graph(40, random) : sparse_graph(60, 150, random);
    Vertices order = first_vertices(graph.size());
    random.shuffle(order);
    KeptPtolemaic kept(graph, std::vector<double>(graph.size(), 1));
    kept.grow(order);
    ASSERT_EQ(Greedy(graph).keep_in_order(order), kept.deleted()) << seed;
  }
}

TEST(FirstAnswer, IsMinimalWhateverTheWeightsAndTheTime) {
  for (int seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const Graph graph = seed % 2 == 0 ? random_graph(40, random) : sparse_graph(60, 150, random);
    if (std::ranges::min(graph.weights()) == 0) continue;
    const Budget budget(seed % 3 == 0 ? 0 : infinity);
    ASSERT_TRUE(is_minimal_answer(graph, first_answer(graph, Greedy(graph), usual_belief_sweeps, budget, 1)))
        << seed;
  }
}

TEST(FirstAnswer, IsFarLighterThanTheGreedyOneOnARandomGraph) {
  Random random(1);
  Graph graph = sparse_graph(5000, 15'000, random);
  graph.set_weights(std::vector<double>(graph.size(), 1));
  const Flags answer = first_answer(graph, Greedy(graph), usual_belief_sweeps, Budget(), 2);
  EXPECT_LT(weight_of(graph, answer), 0.92 * weight_of(graph, greedy_answer(graph)));
}

TEST(LocalSearch, InLanesAndWindowsGivesAValidAnswerAndReportsItsGain) {
  Random random(1);
  const Graph graph = with_weights_to_100(grid(260), random);
  const Flags start = greedy_answer(graph);
  std::atomic<double> reported{0};
  const Flags found = local_search(
      graph, start, {.sweeps = 5, .threads = 2, .on_gain = [&](double gain) { reported += gain; }});
  EXPECT_FALSE(witness_outside(graph, found));
  EXPECT_GT(reported, 0);
  EXPECT_EQ(reported, weight_of(graph, start) - weight_of(graph, found));
}

TEST(Window, OfASmallGraphIsSolvedExactlyAndLeavesTheRestDeleted) {
  Random random(1);
  for_each_graph(1000, 12, [&](const Graph& graph) {
    Flags answer = greedy_answer(graph);
    Flags window(graph.size());
    Flags left_out = answer;
    for (Vertex v = 0; v < graph.size(); ++v) {
      window[v] = random.below(2);
      if (window[v]) left_out[v] = 0;
    }
    search_window(graph, window, answer, [](const Graph& /*smaller*/, Flags start) { return start; });
    EXPECT_FALSE(witness_outside(graph, answer));
    EXPECT_TRUE(std::ranges::equal(left_out, answer, std::less_equal<>()));
    EXPECT_LE(weight_of(graph, answer),
              a_hair_above(weight_of(graph, left_out) + optimum(without(graph, left_out).graph)));
  });
}

TEST(Combining, TakesTheBetterSideOfEachPart) {
  const Graph graph(
      {1, 5, 5, 5, 1, 5, 5, 5},
      std::vector<Edge>{{0, 1}, {1, 2}, {2, 3}, {3, 0}, {4, 5}, {5, 6}, {6, 7}, {7, 4}, {2, 6}});
  const Flags one = flagged(8, Vertices{0, 5});
  const Flags other = flagged(8, Vertices{1, 4});
  EXPECT_EQ(listed(cross(graph, one, other)), (Vertices{0, 4}));
  EXPECT_EQ(listed(best_of_each_piece(graph, one, other)), (Vertices{0, 4}));
}

}  // namespace
}  // namespace ptolemaic
