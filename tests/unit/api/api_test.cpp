#include <gmock/gmock.h>
#include <thread>

#include "ptolemaic/problem.hpp"
#include "support/oracles.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;

Instance instance_of(const Graph& graph) {
  Instance instance{graph.weights(), {}, {}};
  graph.for_each_edge([&](Vertex u, Vertex v) { instance.edges.emplace_back(u, v); });
  return instance;
}

/// No pipeline proves its optimum quickly.
Instance hard_instance() {
  Random random(1);
  return instance_of(sparse_graph(400, 1400, random));
}

void expect_within(double factor, Method method, int count) {
  for_each_graph(count, 12, [&](const Graph& graph) {
    const Result result = solve(instance_of(graph), {.method = method, .threads = 1});
    const std::vector<Mask> sets = obstructions(graph);
    const double best = a_hair_above(lightest_hitting_weight(graph, sets));
    EXPECT_TRUE(hits_all(mask_of(flagged(graph.size(), result.deleted)), sets));
    EXPECT_LE(result.lower_bound, best);
    EXPECT_LE(result.confirmed_bound, best);
    EXPECT_LE(result.weight, (result.optimal ? 1 : factor) * best);
  });
}

TEST(Solve, ThePapersAlgorithmIsWithin68TimesTheOptimum) { expect_within(68, Method::paper, 1000); }
TEST(Solve, TheFastMethodIsWithin68TimesTheOptimum) { expect_within(68, Method::fast, 2000); }
TEST(Solve, TheExactMethodIsOptimal) { expect_within(1, Method::exact, 2000); }
TEST(Solve, TheDefaultPipelineIsOptimalOnSmallGraphs) { expect_within(1, Method::default_pipeline, 500); }

TEST(Solve, TheDefaultPipelineGivesACertificateAndTheBoundThatItConfirms) {
  const Result result = solve(instance_of(grid(4)), {.method = Method::default_pipeline});
  EXPECT_EQ(result.confirmed_bound, 4);
  EXPECT_THAT(result.certificate, testing::StartsWith(R"({"bound":4,)"));
  EXPECT_THAT(result.warnings, testing::IsEmpty());
}

TEST(Solve, AResultBindsToItsFirstFourMembers) {
  const auto [deleted, weight, lower_bound, optimal] = solve(instance_of(cycle(5)));
  EXPECT_EQ(deleted.size(), 1);
  EXPECT_EQ(weight, 1);
  EXPECT_EQ(lower_bound, 1);
  EXPECT_TRUE(optimal);
}

TEST(Solve, CancellingEndsAnEndlessRunWithAValidAnswer) {
  const Instance instance = hard_instance();
  std::atomic<bool> cancel{false};
  std::optional<double> last_weight;
  const auto on_progress = [&, caller = std::this_thread::get_id()](const Standing& standing) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    last_weight = standing.weight;
    cancel = standing.weight.has_value();
  };
  const Result result =
      solve(instance, {.method = Method::exact, .cancel = &cancel, .on_progress = on_progress});
  EXPECT_FALSE(find_obstruction(instance, result.deleted).has_value());
  EXPECT_FALSE(result.optimal);
  EXPECT_EQ(last_weight, result.weight);
  EXPECT_FALSE(solve(instance, {.method = Method::exact, .cancel = &cancel}).optimal);
}

TEST(Solve, AnExceptionFromTheProgressCallbackEndsTheRunAndPassesOn) {
  const auto on_progress = [](const Standing& /*standing*/) { throw std::domain_error("enough"); };
  EXPECT_THROW(solve(hard_instance(), {.method = Method::exact, .on_progress = on_progress}),
               std::domain_error);
}

std::string input_error_of(const std::function<void()>& action) try {
  action();
  return "no error";
} catch (const InputError& error) {
  return error.what();
}

TEST(Solve, RefusesBadInstances) {
  EXPECT_THAT(input_error_of([] { solve({{1, -2}, {}, {}}); }), testing::HasSubstr("weights[1]"));
  EXPECT_THAT(input_error_of([] { solve({{1, 2}, {{0, 2}}, {}}); }), testing::HasSubstr("out of range"));
  EXPECT_THAT(input_error_of([] {
                find_obstruction({{1}, {}, {}}, {1});
              }),
              testing::HasSubstr("out of range"));
}

TEST(Api, BreaksEveryCycleOnRequest) {
  const Instance graph{{1, 2, 3, 4}, {{0, 1}, {1, 2}, {2, 0}, {3, 3}}};
  const auto deleted = [&](Remainder remainder) {
    return solve(graph, {.method = Method::exact, .remainder = remainder}).deleted;
  };
  EXPECT_THAT(deleted(Remainder::ptolemaic), testing::IsEmpty());
  EXPECT_THAT(deleted(Remainder::forest), testing::ElementsAre(0));
  EXPECT_THAT(deleted(Remainder::multigraph_forest), testing::ElementsAre(0, 3));
  EXPECT_THAT(find_cycle(graph), testing::UnorderedElementsAre(0, 1, 2));
  EXPECT_THAT(find_cycle(graph, {0}), testing::IsEmpty());
  EXPECT_THAT(find_cycle(graph, {0}, true), testing::ElementsAre(3));
}

TEST(Problem, ExplainsItsAnswerAndGivesTheCliquesThatAreLeft) {
  Problem square(Instance{.weights = {1, 3, 4, 5}, .edges = {{0, 1}, {1, 2}, {2, 3}, {3, 0}}});
  EXPECT_THAT(input_error_of([&] { std::ignore = square.explain(); }), testing::HasSubstr("solution"));
  EXPECT_EQ(square.solve({.method = Method::exact}).stopped, "proven");
  const std::vector<Reason> reasons = square.explain();
  ASSERT_EQ(reasons.size(), 1U);
  EXPECT_EQ(reasons[0].kind, "hole");
  EXPECT_THAT(reasons[0].obstruction, testing::UnorderedElementsAre(0, 1, 2, 3));
  EXPECT_THAT(reasons[0].instead, testing::Optional(testing::ElementsAre(1)));
  EXPECT_EQ(reasons[0].extra, 2);
  const CliqueDigraph path = square.cliques();
  EXPECT_THAT(path.weights, testing::UnorderedElementsAre(3, 4, 5));
  EXPECT_EQ(path.arcs.size(), 2U);
}

}  // namespace
}  // namespace ptolemaic
