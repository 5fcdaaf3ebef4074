#include <gmock/gmock.h>

#include "solve/clique_forest/greedy.hpp"
#include "support/proofs.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;

// What the stand-in techniques below are given, and what they do with it.
struct Runner {
  double gain_in_a_turn = 0;
  double work = 0;
  double gained = 0;
};
std::array<Runner, 2> runners;

bool always(State& /*state*/, const Turn& /*turn*/) { return true; }

/// Keeps one more vertex in each turn, if it is one that gains.
const Technique searcher{
    .name = "searcher", .side = Side::answer, .is_due = always, .work = [](State& state, const Turn& turn) {
      runners[0].work += turn.work;
      Flags answer = state.pieces().answer(0);
      if (runners[0].gain_in_a_turn > 0) answer[listed(answer).front()] = 0;
      state.pieces().offer(0, answer);
    }};

const Technique bounder{
    .name = "bounder", .side = Side::bound, .is_due = always, .work = [](State& state, const Turn& turn) {
      runners[1].work += turn.work;
      state.post_bound(runners[1].gained += runners[1].gain_in_a_turn);
    }};

double answers_share(double answer_gain, double bound_gain) {
  runners = {{{.gain_in_a_turn = answer_gain}, {.gain_in_a_turn = bound_gain}}};
  const Graph graph = grid(20);
  const Found found = solved(graph, Flags(graph.size(), 1), {&searcher, &bounder}, {.work = 1e12});
  EXPECT_EQ(found.stop, Stop::work);
  EXPECT_NEAR(runners[0].work + runners[1].work, 1e12, 1e3);
  EXPECT_EQ(found.records[0].weight_gain > 0, answer_gain > 0);
  EXPECT_DOUBLE_EQ(found.records[1].bound_gain, runners[1].gained);
  return runners[0].work / 1e12;
}

TEST(Scheduler, GivesTheAnswerHalfWhileItGainsAndStarvesNothing) {
  EXPECT_NEAR(answers_share(0, 1), 0.25, 0.01);
  EXPECT_NEAR(answers_share(1, 0), 0.5, 0.01);
  EXPECT_NEAR(answers_share(1, 10), 0.5, 0.01);
}

TEST(Scheduler, GivesTheProofALookWhereOnlyItsContractionsUncoverACliquesBound) {
  using namespace technique;
  // A clique with a vertex on each edge, which rows on the graph itself bound by half of the optimum.
  constexpr Vertex corners = 100;
  std::vector<Edge> edges;
  Vertex size = corners;
  for (Vertex u = 0; u < corners; ++u) {
    for (Vertex v = 0; v < u; ++v, ++size) edges.insert(edges.end(), {{u, size}, {v, size}});
  }
  const Graph graph = for_forest(unweighted(size, edges));
  const ExactWeights weights(graph.weights());
  Progress progress;
  const Found found =
      run_solver(graph, weights, {.deleted = greedy_answer(graph), .certified = 1},
                 {&first_look, &rows, &enumeration, &tree}, {.work = 3e8, .wants_evidence = true}, progress);
  EXPECT_EQ(found.proof.value_or(Proof()).bound, corners - 2);
}

Graph graph_beyond_enumeration() {
  Random random(1);
  return sparse_graph(1500, 4500, random).with_weights(std::vector<double>(1500, 1));
}

TEST(Scheduler, BothSidesGainAndWithoutAClockTheThreadsChangeNothing) {
  using namespace technique;
  const Graph graph = graph_beyond_enumeration();
  const Flags start = greedy_answer(graph);
  const Techniques both{&presolve, &beliefs, &rounding, &annealing, &rows};
  const Found alone = solved(graph, start, both, {.work = 3e8});
  EXPECT_LT(weight_of(graph, alone.deleted), 0.95 * weight_of(graph, start));
  EXPECT_EQ(make_minimal(graph, alone.deleted), alone.deleted);
  EXPECT_EQ(certificate_fault(graph, alone.certificate.value()), "");
  EXPECT_GT(alone.certificate->bound, 0.8 * weight_of(graph, alone.deleted));

  const Found threaded = solved(graph, start, both, {.work = 3e8, .threads = 3});
  EXPECT_EQ(threaded.deleted, alone.deleted);
  EXPECT_EQ(threaded.certificate->multipliers, alone.certificate->multipliers);
}

TEST(Scheduler, WithAClockOneThreadSearchesToo) {
  using namespace technique;
  const Graph graph = graph_beyond_enumeration();
  const Flags start = greedy_answer(graph);
  for (const unsigned threads : {1, 2}) {
    // Nothing but a gain of the search ends the run.
    std::atomic<bool> is_lighter{false};
    Progress progress;
    progress.listener = [&](double /*bound*/) {
      if (progress.weight < weight_of(graph, start)) is_lighter = true;
    };
    const Found found =
        run_solver(graph, ExactWeights(graph.weights()), {.deleted = start}, {&presolve, &annealing, &rows},
                   {.budget = Budget(now() + 1000, &is_lighter),
                    .stall = {.least_progress = 0},
                    .wants_evidence = true,
                    .threads = threads},
                   progress);
    EXPECT_LT(weight_of(graph, found.deleted), weight_of(graph, start));
    EXPECT_EQ(certificate_fault(graph, found.certificate.value()), "");
  }
}

}  // namespace
}  // namespace ptolemaic
