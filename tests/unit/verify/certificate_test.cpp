#include <gmock/gmock.h>

#include "core/support/rounding.hpp"
#include "support/oracles.hpp"
#include "support/proofs.hpp"
#include "verify/class_checks.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;
using testing::HasSubstr;

TEST(Rows, BothOfTheCheckersSearchesEqualBruteForce) {
  Random random(1);
  for_each_graph(2000, 13, [&](Graph graph) {
    std::vector<double> weights(graph.size());
    for (double& weight : weights) weight = random.below(5);
    graph.set_weights(weights);
    const double best = optimum(graph);
    EXPECT_EQ(checks_for(graph).small_optimum(graph, 1'000'000).weight, best);
    EXPECT_EQ(checks_for(graph).sparse_optimum(graph, best + 1 + random.below(9), 1'000'000).weight, best);
  });
}

class Falsified : public testing::Test {
 protected:
  [[nodiscard]] std::string fault() const { return certificate_fault(graph, certificate); }

  // Two C4s that share vertex 0, and a five-cycle.
  Graph graph = unweighted(12, {{0, 1},
                                {1, 2},
                                {2, 3},
                                {3, 0},
                                {0, 4},
                                {4, 5},
                                {5, 6},
                                {6, 0},
                                {7, 8},
                                {8, 9},
                                {9, 10},
                                {10, 11},
                                {11, 7}});
  Certificate certificate{
      {},
      {{Row::Kind::rank, {0, 1, 2, 3}, {1, 1, 1, 1}, 1}, {Row::Kind::density, {7, 8, 9, 10, 11}, {}, 1}},
      {1, 1},
      2};
};

TEST_F(Falsified, NothingPasses) { EXPECT_EQ(fault(), ""); }

TEST_F(Falsified, RaisedBound) {
  certificate.bound = 2.0000001;
  EXPECT_THAT(fault(), HasSubstr("the rows prove only 2"));
}

TEST_F(Falsified, RaisedMultiplier) {
  certificate.multipliers[0] = 2;
  EXPECT_THAT(fault(), HasSubstr("the rows prove only 1"));
}

TEST_F(Falsified, NegativeOrInfiniteMultiplier) {
  for (const double multiplier : {-1.0, infinity, std::nan("")}) {
    certificate.multipliers[1] = multiplier;
    EXPECT_THAT(fault(), HasSubstr("rows[1] has the multiplier"));
  }
}

TEST_F(Falsified, RaisedRightSide) {
  certificate.rows[1].at_least = 2;
  EXPECT_THAT(fault(), HasSubstr("rows[1] is false"));
  certificate.rows[0].at_least = 2;
  EXPECT_THAT(fault(), HasSubstr("rows[0] is false"));
}

TEST_F(Falsified, RowOnOtherVertices) {
  certificate.rows[0].vertices = {0, 1, 2, 4};
  EXPECT_THAT(fault(), HasSubstr("rows[0] is false"));
  certificate.rows[0].vertices = {0, 1, 2, 1};
  EXPECT_THAT(fault(), HasSubstr("twice"));
}

TEST_F(Falsified, DensityRowWithAnIsolatedVertex) {
  certificate.rows[1].vertices.push_back(5);
  EXPECT_THAT(fault(), HasSubstr("no neighbour"));
}

TEST_F(Falsified, LoweredOrNegativeCoefficient) {
  certificate.rows[0].coefficients[2] = 0;
  EXPECT_THAT(fault(), HasSubstr("rows[0] is false"));
  certificate.rows[0].coefficients[2] = -1;
  EXPECT_THAT(fault(), HasSubstr("whole coefficient"));
}

TEST_F(Falsified, FalseTwins) {
  certificate.twins.add_row(Vertices{0, 1});
  EXPECT_THAT(fault(), HasSubstr("not true twins"));
}

TEST_F(Falsified, AnotherGraphOrOtherWeights) {
  graph.set_weights(std::vector<double>(12, 0.5));
  EXPECT_THAT(fault(), HasSubstr("the rows prove only"));
  graph = cycle(12);
  EXPECT_THAT(fault(), HasSubstr("is false"));
}

TEST_F(Falsified, ARowTooLargeToCheckIsRefused) {
  graph = grid(9);
  certificate.rows[0] = {Row::Kind::rank, first_vertices(81), std::vector<double>(81, 1), 1};
  EXPECT_THAT(fault(), HasSubstr("too many to check"));
  EXPECT_FALSE(checks_for(grid(8)).small_optimum(grid(8), 1000).weight.has_value());
}

}  // namespace
}  // namespace ptolemaic
