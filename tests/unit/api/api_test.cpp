#include <gmock/gmock.h>

#include "ptolemaic/ptolemaic.hpp"
#include "support/oracles.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;

void expect_within(double factor, Method method, int count) {
  for_each_graph(count, 12, [&](const Graph& graph) {
    Instance instance{graph.weights(), {}, {}};
    graph.for_each_edge([&](Vertex u, Vertex v) { instance.edges.emplace_back(u, v); });
    const Result result = solve(instance, {.method = method, .threads = 1});
    const std::vector<Mask> sets = obstructions(graph);
    const double best = a_hair_above(lightest_hitting_weight(graph, sets));
    EXPECT_TRUE(hits_all(mask_of(flagged(graph.size(), result.deleted)), sets));
    EXPECT_LE(result.lower_bound, best);
    EXPECT_LE(result.weight, (result.optimal ? 1 : factor) * best);
  });
}

TEST(Solve, ThePapersAlgorithmIsWithin68TimesTheOptimum) { expect_within(68, Method::paper, 1000); }
TEST(Solve, TheFastMethodIsWithin68TimesTheOptimum) { expect_within(68, Method::fast, 2000); }
TEST(Solve, TheExactMethodIsOptimal) { expect_within(1, Method::exact, 2000); }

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

}  // namespace
}  // namespace ptolemaic
