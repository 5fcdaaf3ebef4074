#include <gmock/gmock.h>

#include "bound/prove.hpp"
#include "graph/subgraph.hpp"
#include "oracles.hpp"
#include "rows/clique_cover.hpp"
#include "rows/separator.hpp"
#include "search/greedy.hpp"
#include "small/small_solver.hpp"
#include "verify/certificate_check.hpp"
#include "verify/density_check.hpp"
#include "verify/rank_check.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;
using testing::HasSubstr;

Certificate prove(const Graph& graph, unsigned threads = 1) {
  Progress progress;
  return prove_bound(graph, greedy_answer(graph), {.least_progress = 1, .threads = threads}, progress);
}

/// The least that the row's left side is, over all answers.
double least_left_side(const Graph& graph, const Row& row) {
  Graph part = induced(graph, row.vertices).graph;
  part.set_weights(row.coefficients);
  return optimum(part);
}

TEST(Rows, EverySeparatorsRowsHoldForEveryAnswer) {
  std::array<std::size_t, 3> found{};
  Random random(1);
  for_each_graph(3000, 12, [&](const Graph& graph) {
    std::vector<double> values(graph.size());
    for (double& value : values) value = std::array{0.0, 0.0, 0.1, 0.2, 0.3, 1.0}[random.below(6)];
    Flags kept(graph.size());
    for (Vertex v = 0; v < graph.size(); ++v) kept[v] = values[v] == 0 && random.below(4) == 0 ? 1 : 0;
    const Row everything{Row::Kind::rank, first_vertices(graph.size())};
    const std::array tight{&everything};
    const auto separators = all_separators(graph);
    for (std::size_t family = 0; graph.size() > 0 && family < separators.size(); ++family) {
      std::vector<Row> rows;
      separators[family]->attempt({values, tight, 1, kept}, random.below(graph.size()), random, rows);
      for (const Row& row : rows) EXPECT_LE(row.at_least, least_left_side(graph, row));
      found.at(family) += rows.size();
    }
  });
  EXPECT_THAT(found, testing::Each(testing::Gt(100)));
}

TEST(Rows, TheDensityRowHoldsInAnyOrder) {
  for_each_graph(3000, 12, [](const Graph& graph) {
    const auto row = whole_graph_row(graph);
    EXPECT_TRUE(!row || row->at_least <= least_left_side(graph, *row));
  });
}

TEST(Rows, ProverAndCheckerDeriveTheSameDensityRow) {
  for (int seed = 0; seed < 400; ++seed) {
    Random random(seed);
    const Graph graph = seed % 2 == 0 ? random_graph(60, random) : sparse_graph(200, 400, random);
    const Row row = whole_graph_row(graph).value();
    const DensityRow derived = derive_density_row(induced(graph, row.vertices).graph);
    ASSERT_EQ(derived.coefficients, row.coefficients) << seed;
    ASSERT_EQ(derived.at_least, row.at_least) << seed;
  }
}

TEST(Rows, TheCheckersSearchEqualsBruteForce) {
  Random random(1);
  for_each_graph(2000, 13, [&](Graph graph) {
    std::vector<double> weights(graph.size());
    for (double& weight : weights) weight = random.below(5);
    graph.set_weights(weights);
    EXPECT_EQ(small_optimum(graph, 1'000'000), optimum(graph));
  });
}

TEST(Certificate, OfASmallGraphIsConfirmedAndMeetsTheOptimum) {
  for_each_graph(2000, 12, [](const Graph& graph) {
    const Certificate certificate = prove(graph);
    const double best = optimum(graph);
    EXPECT_EQ(find_certificate_fault(graph, certificate, 1), "");
    EXPECT_LE(certificate.bound, best);
    if (std::ranges::all_of(graph.weights(), [](double weight) { return weight < 1e6; })) {
      EXPECT_GE(certificate.bound, best * (1 - 1e-9));
    }
  });
}

TEST(Certificate, GeneratedRowsNeverProveMoreThanTheOptimum) {
  for (int seed = 0; seed < 150; ++seed) {
    Random random(seed);
    const Graph graph = random_graph(20, random);
    if (std::ranges::min(graph.weights()) == 0) continue;
    const double goal = weight_of(graph, greedy_answer(graph));
    const WeightedRows proof = generate_rows(graph, goal, goal, {.least_progress = 1});
    const double bound = safe_bound(proof.rows, proof.multipliers, graph.weights());
    ASSERT_LE(bound, weight_of(graph, solve_small(graph, UINT64_MAX).value())) << seed;
    ASSERT_EQ(find_certificate_fault(graph, {{}, proof.rows, proof.multipliers, bound}, 1), "") << seed;
  }
}

TEST(Certificate, OfALargerGraphIsConfirmedAndTheSameAtAnyThreadCount) {
  for (int seed = 0; seed < 12; ++seed) {
    Random random(seed);
    const Graph graph = sparse_graph(200, 330, random);
    const Certificate certificate = prove(graph);
    EXPECT_EQ(find_certificate_fault(graph, certificate, 2), "") << seed;
    EXPECT_EQ(prove(graph, 3).multipliers, certificate.multipliers) << seed;
  }
}

class Falsified : public testing::Test {
 protected:
  [[nodiscard]] std::string fault() const { return find_certificate_fault(graph, certificate, 1); }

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
  EXPECT_FALSE(small_optimum(grid(8), 1000).has_value());
}

}  // namespace
}  // namespace ptolemaic
