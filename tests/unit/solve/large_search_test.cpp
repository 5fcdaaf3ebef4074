// The parts of the search that only large graphs reach.
#include <gtest/gtest.h>

#include "core/graph/subgraph.hpp"
#include "solve/clique_forest/greedy.hpp"
#include "solve/clique_forest/kept_ptolemaic.hpp"
#include "solve/search/annealer.hpp"
#include "support/proofs.hpp"
#include "verify/recognition.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;

TEST(RootedForest, ShortcutsFollowEveryChangeOfALink) {
  constexpr Vertex size = 300;
  Random random(1);
  RootedForest forest;
  for (Vertex v = 0; v < size; ++v) forest.add_node();
  std::size_t steps = 0;
  for (int change = 0; change < 20'000; ++change) {
    // Links lead to slightly lower numbers, so the trees are deep and have no cycle.
    const Vertex changed = 5 + random.below(size - 5);
    forest.set_up(changed, random.below(50) == 0 ? none : changed - 1 - random.below(5));
    const Vertex start = random.below(size) / 8 * 8;
    Vertex expected = forest.up(start);
    while (expected != none && !RootedForest::is_landmark(expected)) expected = forest.up(expected);
    ASSERT_EQ(forest.landmark_above(start, steps), expected);
  }
}

TEST(DeepTrees, AnEvictionIsEmptyJustWhenTheVertexFitsAndLetsItIn) {
  Random random(1);
  for (const Graph& graph : {grid(35), sparse_graph(1200, 2200, random)}) {
    KeptPtolemaic kept(graph, std::vector<double>(graph.size(), 1));
    kept.grow(first_vertices(graph.size()));
    for (int move = 0; move < 400; ++move) {
      Flags deleted = kept.deleted();
      const Vertices waiting = listed(deleted);
      const Vertex v = waiting[random.below(waiting.size())];
      const Vertices evicted = kept.eviction_for(v, {.allowance = 1, .spread = 8});
      deleted[v] = 0;
      ASSERT_EQ(evicted.empty(), !witness_outside(graph, deleted).has_value());
      for (const Vertex u : evicted) kept.erase(u);
      kept.insert(v);
      ASSERT_FALSE(witness_outside(graph, kept.deleted()).has_value());
    }
  }
}

TEST(DeepTrees, ARenumberedGraphGetsItsAnswerInItsOwnNumbers) {
  Random random(2);
  const Graph graph = sparse_graph(12'000, 24'000, random).with_weights(std::vector<double>(12'000, 1));
  const Flags start = greedy_answer(graph);
  const Flags cooled = Annealer(graph, start, 1).cool({.work = 5 * sweep_work(graph, start), .heat = 0});
  EXPECT_LT(weight_of(graph, cooled), weight_of(graph, start));
  EXPECT_FALSE(witness_outside(graph, cooled).has_value());
}

TEST(RoundedStart, FindsTheAnswerThatAWholePointSpellsOutWithNoSearch) {
  Random random(3);
  const Graph graph = sparse_graph(500, 1500, random).with_weights(std::vector<double>(500, 1));
  const Flags greedy = greedy_answer(graph);
  const Flags good = Annealer(graph, greedy, 1).cool({.work = 50 * sweep_work(graph, greedy), .heat = 0.3});
  const ExactWeights weights(graph.weights());
  const Known known{.deleted = greedy};
  const Techniques techniques;
  const SolverOptions options;
  Progress progress;
  State state(graph, weights, known, techniques, options, progress);
  const Pieces& pieces = state.pieces();
  ASSERT_LT(weight_of(graph, good), pieces.total_weight());
  state.search.lp_point.assign(good.begin(), good.end());
  technique::rounding.work(state, {.budget = Budget(0)});
  EXPECT_LE(pieces.total_weight(), weight_of(graph, good) + 1);
  EXPECT_FALSE(witness_outside(graph, pieces.lifted()).has_value());
}

}  // namespace
}  // namespace ptolemaic
