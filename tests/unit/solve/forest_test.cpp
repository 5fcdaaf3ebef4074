#include <gmock/gmock.h>
#include <algorithm>
#include <array>

#include "solve/classes/class_rules.hpp"
#include "solve/clique_forest/greedy.hpp"
#include "solve/enumeration/small_solver.hpp"
#include "solve/presolve/kernel.hpp"
#include "support/oracles.hpp"
#include "support/proofs.hpp"
#include "verify/class_checks.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;

bool leaves_a_forest(const Graph& graph, const Flags& deleted) {
  return hits_all(mask_of(deleted), obstructions(graph));
}

Graph without_loops(const Graph& graph) {
  return with_edges(graph, [](Vertex u, Vertex v) { return u != v; });
}

Graph with_small_weights(const Graph& graph, Random& random) {
  std::vector<double> weights(graph.size());
  for (double& weight : weights) weight = 1 + random.below(9);
  return graph.with_weights(weights);
}

TEST(Forest, TheWitnessIsACycleAndThereIsOneUnlessItIsAForest) {
  for_each_multigraph(1000, 10, [](const Graph& graph) {
    const std::optional<Witness> witness = find_witness(graph);
    ASSERT_EQ(witness.has_value(), !obstructions(graph).empty());
    const Vertices cycle = witness.value_or(Witness{}).vertices;
    EXPECT_EQ(listed(flagged(graph.size(), cycle)).size(), cycle.size());
    for (std::size_t i = 0; i < cycle.size(); ++i)
      EXPECT_GE(graph.multiplicity(cycle[i], cycle[(i + 1) % cycle.size()]), cycle.size() > 2 ? 1 : 2);
  });
}

TEST(Forest, AnEvictionIsTheLightestThatLetsTheVertexIn) {
  for (int seed = 0; seed < 150; ++seed) {
    Random random(seed);
    const Graph graph =
        with_small_weights(without_loops(random_multigraph(seed % 2 == 0 ? 12 : 70, random)), random);
    const auto kept = forest_rules().kept_graph(graph, graph.weights(), seed);
    for (int move = 0; move < 200; ++move) {
      const Vertex v = random.below(graph.size());
      if (kept->contains(v)) continue;
      Flags deleted = kept->deleted();
      deleted[v] = 0;
      const Vertices evicted = kept->eviction_for(v, move % 2 == 0 ? Pricing{} : Pricing{6, 40});
      ASSERT_EQ(evicted.empty(), !witness_outside(graph, deleted)) << seed;
      if (graph.size() == 12 && move % 10 == 0) {
        std::vector<double> weights = graph.weights();
        weights[v] = 1000;
        ASSERT_EQ(weight_of(graph, flagged(graph.size(), evicted)),
                  optimum(without(graph.with_weights(weights), deleted).graph))
            << seed;
      }
      for (const Vertex u : evicted) kept->erase(u);
      kept->insert(v);
      ASSERT_FALSE(witness_outside(graph, kept->deleted())) << seed;
    }
  }
}

TEST(Forest, EveryExhaustiveSearchEqualsBruteForce) {
  Random random(1);
  for_each_multigraph(1000, 12, [&](const Graph& given) {
    const Graph graph = with_small_weights(given, random);
    const double best = optimum(graph);
    EXPECT_EQ(weight_of(graph, solve_small(graph, UINT64_MAX).value()), best);
    EXPECT_EQ(checks_for(graph).small_optimum(graph, UINT64_MAX).weight, best);
    EXPECT_EQ(checks_for(graph).sparse_optimum(graph, best + 5, UINT64_MAX).weight, best);
    const Graph plain = without_loops(graph);
    EXPECT_EQ(
        weight_of(plain, forest_rules().solve_by_counting(plain, Flags(plain.size(), 1), UINT64_MAX).value()),
        optimum(plain));
  });
}

TEST(Forest, TheSearchesAgreeBeyondSixtyFourVertices) {
  for (int seed = 0; seed < 3; ++seed) {
    Random random(seed);
    std::vector<Edge> edges(7000);
    for (Edge& edge : edges) edge = {random.below(90), random.below(90)};
    const Graph graph = with_small_weights(for_forest(unweighted(90, edges)), random);
    const Flags answer = solve_small(graph, UINT64_MAX).value();
    const double best = weight_of(graph, answer);
    EXPECT_FALSE(witness_outside(graph, answer));
    EXPECT_EQ(weight_of(graph, forest_rules().solve_by_counting(graph, Flags(90, 1), UINT64_MAX).value()),
              best);
    EXPECT_EQ(checks_for(graph).small_optimum(graph, UINT64_MAX).weight, best);
    EXPECT_EQ(checks_for(graph).sparse_optimum(graph, best + 5, UINT64_MAX).weight, best);
  }
}

TEST(Forest, TheKernelKeepsTheOptimumAndProjectsAnswers) {
  for_each_multigraph(1500, 12, [](const Graph& graph) {
    const Kernel kernel(graph);
    const std::vector<Flags> projected = kernel.project(greedy_answer(graph));
    std::vector<Flags> optima;
    for (const Subgraph& piece : kernel.pieces()) {
      EXPECT_TRUE(leaves_a_forest(piece.graph, projected[optima.size()]));
      optima.push_back(solve_small(piece.graph, UINT64_MAX).value());
    }
    EXPECT_TRUE(leaves_a_forest(graph, kernel.lift(optima)));
    EXPECT_LE(weight_of(graph, kernel.lift(optima)), a_hair_above(optimum(graph)));
  });
}

TEST(Forest, ALadderIsSolvedByContractionAlone) {
  std::vector<Edge> edges;
  for (Vertex v = 1; v < 2000; ++v) edges.insert(edges.end(), {{v, v ^ 1U}, {v, v < 2 ? 0 : v - 2}});
  const Kernel kernel(for_forest(unweighted(2000, edges)));
  EXPECT_EQ(kernel.pieces().size(), 500);
  EXPECT_EQ(kernel.pieces().back().graph.size(), 1);
}

TEST(Forest, TheApproximationIsWithinTwiceTheOptimum) {
  for_each_multigraph(2000, 12, [](const Graph& graph) {
    const Vertices chosen = forest_rules().approximation(graph);
    Vertices order = listed(flagged(graph.size(), chosen), false);
    order.insert(order.end(), chosen.rbegin(), chosen.rend());
    const Flags answer = Greedy(graph).keep_in_order(order);
    EXPECT_TRUE(leaves_a_forest(graph, answer));
    EXPECT_LE(weight_of(graph, answer), a_hair_above(2 * optimum(graph)));
  });
}

TEST(Forest, EveryRowHoldsAndTheCheckerAcceptsIt) {
  std::array<std::size_t, 4> found{};
  Random random(1);
  for_each_multigraph(1500, 12, [&](const Graph& given) {
    const Graph graph = without_loops(given);
    std::vector<double> values(graph.size());
    for (double& value : values) value = std::array{0.0, 0.0, 0.1, 0.2, 0.3, 1.0}[random.below(6)];
    const auto separators = all_separators(graph);
    for (std::size_t family = 0; graph.size() > 0 && family < found.size(); ++family) {
      std::vector<Row> rows;
      separators[family]->attempt({values, TightRows()}, random.below(graph.size()), random, rows);
      for (const Row& row : rows)
        EXPECT_LE(row.at_least, optimum(induced(graph, row.vertices).graph.with_weights(row.coefficients)));
      EXPECT_EQ(certificate_fault(graph, {{}, rows, std::vector<double>(rows.size())}), "");
      found.at(family) += rows.size();
    }
  });
  EXPECT_THAT(found, testing::Each(testing::Gt(100)));
}

TEST(Forest, ProverAndCheckerDeriveTheSameDensityRow) {
  for (int seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const Graph graph = random_multigraph(seed % 2 == 0 ? 10 : 60, random);
    const Row row = cover_of(graph).row(first_vertices(graph.size()));
    if (row.vertices.empty() || row.vertices.size() < graph.size()) continue;
    ASSERT_EQ(derived_row(graph).coefficients, row.coefficients) << seed;
    ASSERT_EQ(derived_row(graph).at_least, row.at_least) << seed;
    if (graph.size() > 10) continue;
    ASSERT_LE(row.at_least, optimum(graph.with_weights(row.coefficients))) << seed;
  }
}

TEST(Forest, QuickRowsAreConfirmed) {
  for_each_multigraph(1000, 12, [](const Graph& graph) {
    const Certificate certificate = certificate_for(graph, greedy_answer(graph), {.budget = Budget(0)});
    EXPECT_EQ(certificate_fault(graph, certificate), "");
    EXPECT_LE(certificate.bound, optimum(graph));
    EXPECT_EQ(certificate.bound > 0, optimum(graph) > 0);
  });
}

TEST(Forest, TheTreeAloneEqualsEnumeration) {
  std::size_t branches = 0;
  for (int seed = 0; seed < 100; ++seed) {
    Random random(seed);
    const Graph graph = random_multigraph(16 + random.below(12), random);
    const Proof proof = proof_by_trees(graph);
    const Checked checked = checked_proof(graph, proof);
    ASSERT_EQ(checked.fault, "") << seed;
    const double best = weight_of(graph, solve_small(graph, UINT64_MAX).value());
    ASSERT_NEAR(checked.bound.get_d(), best, 1e-12 * best) << seed;
    for (const ProofPiece& piece : proof.pieces) branches += piece.nodes.size() / 2;
  }
  EXPECT_GT(branches, 20);
}

TEST(Forest, ACliqueOfAnySizeIsOneRow) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < 150; ++v) {
    for (Vertex u = 0; u < v; ++u) edges.emplace_back(u, v);
  }
  const Graph clique = for_forest(unweighted(150, edges));
  Certificate certificate = certificate_for(clique, greedy_answer(clique));
  EXPECT_EQ(certificate.bound, 148);
  EXPECT_EQ(certificate_fault(clique, certificate), "");

  certificate = {{}, {{Row::Kind::rank, first_vertices(150), std::vector<double>(150, 1), 148}}, {1}, 148};
  EXPECT_NE(certificate_fault(unweighted(150, edges), certificate), "");
  edges.back() = edges.front();
  EXPECT_NE(certificate_fault({clique.weights(), edges, GraphClass::forest}, certificate), "");
  ++certificate.rows[0].at_least;
  EXPECT_NE(certificate_fault(clique, certificate), "");
}

TEST(Forest, TwinsAreNotPooled) {
  Certificate certificate{{}, {{Row::Kind::rank, {0, 1, 2}, {1, 1, 1}, 1}}, {1}, 1};
  EXPECT_EQ(certificate_fault(for_forest(cycle(3)), certificate), "");
  certificate.twins.add_row(first_vertices(3));
  EXPECT_THAT(certificate_fault(for_forest(cycle(3)), certificate),
              testing::HasSubstr("twins cannot be pooled"));
}

}  // namespace
}  // namespace ptolemaic
