#include <gmock/gmock.h>

#include "core/graph/subgraph.hpp"
#include "solve/bound/quick_rows.hpp"
#include "solve/classes/class_rules.hpp"
#include "solve/classes/clique_cover.hpp"
#include "solve/clique_forest/greedy.hpp"
#include "solve/enumeration/small_solver.hpp"
#include "solve/separators/families.hpp"
#include "support/oracles.hpp"
#include "support/proofs.hpp"
#include "verify/density_check.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;

Certificate prove(const Graph& graph, unsigned threads = 1) {
  return certificate_for(graph, greedy_answer(graph), {.threads = threads});
}

/// The density row of the whole graph, less its isolated vertices; none if it has no edge.
std::optional<Row> whole_graph_row(const Graph& graph) {
  Vertices order = first_vertices(graph.size());
  std::erase_if(order, [&](Vertex v) { return graph.degree(v) == 0; });
  if (order.empty()) return std::nullopt;
  return cover_of(induced(graph, order).graph).row(order);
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
    const TightRows tight{.small = {&everything}};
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
    const DerivedRow derived = derived_row(induced(graph, row.vertices).graph);
    ASSERT_EQ(derived.coefficients, row.coefficients) << seed;
    ASSERT_EQ(derived.at_least, row.at_least) << seed;
  }
}

TEST(Certificate, OfASmallGraphIsConfirmedAndMeetsTheOptimum) {
  for_each_graph(2000, 12, [](const Graph& graph) {
    const Certificate certificate = prove(graph);
    const double best = optimum(graph);
    EXPECT_EQ(certificate_fault(graph, certificate), "");
    EXPECT_LE(certificate.bound, best);
    if (std::ranges::all_of(graph.weights(), [](double weight) { return weight < 1e6; })) {
      EXPECT_GE(certificate.bound, best * (1 - 1e-9));
    }
  });
}

TEST(Certificate, GeneratedRowsNeverProveMoreThanTheOptimum) {
  std::size_t priced = 0;
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const Graph graph = seed % 2 == 0 ? random_graph(20, random)
                                      : with_edges(random_multigraph(20, random), std::not_equal_to<>());
    if (std::ranges::min(graph.weights()) == 0) continue;
    const Goal goal(graph, greedy_answer(graph));
    if (goal.weight == 0) continue;
    RowGeneration generation(graph, {.covers = {PricedCover(graph, first_vertices(graph.size()))}},
                             goal.weight, seed);
    generation.advance(goal, {.least_progress = 1},
                       {.budget = Budget(seed % 4 < 2 ? infinity : 0), .limit = Budget()});
    const WeightedRows proof = generation.finish(goal, Budget(), 1);
    priced += std::ranges::count(proof.rows, Row::Kind::priced, &Row::kind);
    const double bound = safe_bound(proof.rows, proof.multipliers, graph.weights());
    ASSERT_EQ(certificate_fault(graph, {{}, proof.rows, proof.multipliers, bound, {0}}), "") << seed;
    if (!is_simple(graph)) continue;
    ASSERT_LE(bound, weight_of(graph, solve_small(graph, UINT64_MAX).value())) << seed;
  }
  EXPECT_GT(priced, 30);
}

Certificate prove_in_no_time(const Graph& graph) {
  return certificate_for(graph, Flags(graph.size(), 1), {.budget = Budget(0)});
}

TEST(Certificate, WithNoTimeAtAllIsConfirmedAndPositiveUnlessTheOptimumIsZero) {
  for_each_graph(3000, 12, [](const Graph& graph) {
    const Certificate certificate = prove_in_no_time(graph);
    const double best = optimum(graph);
    EXPECT_EQ(certificate_fault(graph, certificate), "");
    EXPECT_LE(certificate.bound, best);
    EXPECT_EQ(certificate.bound > 0, best > 0);
  });
}

TEST(Certificate, OfFewRowsHoldsInTheCheckersOrderOfAdding) {
  for (int seed = 0; seed < 300; ++seed) {
    Random random(seed);
    Graph graph = grid(12);
    std::vector<double> weights(graph.size());
    for (double& weight : weights) weight = random.unit();
    graph.set_weights(weights);
    const Certificate certificate = prove_in_no_time(graph);
    ASSERT_GT(certificate.bound, 0);
    ASSERT_EQ(certificate_fault(graph, certificate), "") << seed;
  }
}

TEST(Certificate, OfADenseGraphWithNoTimeCoversOnlyItsFirstVertices) {
  constexpr Vertex size = 1100;
  Random random(1);
  std::vector<Edge> edges;
  for (Vertex v = 0; v < size; ++v) {
    for (Vertex u = 0; u < v; ++u) {
      if (random.below(2) == 0) edges.emplace_back(u, v);
    }
  }
  const Graph graph = unweighted(size, edges);
  EXPECT_EQ(cover_of(graph).size(), size);
  const CliqueCover cut_short = cover_of(graph, Budget(0));
  EXPECT_THAT(cut_short.size(), testing::AllOf(testing::Gt(size / 4), testing::Lt(size)));
  EXPECT_EQ(certificate_fault(graph, {.rows = {cut_short.row(first_vertices(size))}, .multipliers = {0}}),
            "");
  const Certificate certificate = prove_in_no_time(graph);
  EXPECT_GT(certificate.bound, size / 5);  // From disjoint C4s and gems.
  EXPECT_EQ(certificate_fault(graph, certificate), "");
}

TEST(Certificate, OfAGridIsItsDensityRow) { EXPECT_EQ(prove_in_no_time(grid(300)).bound, 29'801); }

TEST(Certificate, PricesProveFarMoreThanCountingWhereThereAreHubs) {
  constexpr Vertex size = 3000;
  Random random(1);
  std::vector<Edge> edges{{0, 1}};
  for (Vertex v = 2; v < size; ++v) {
    for (const std::size_t known = edges.size(); edges.size() < known + 5;) {
      const Edge edge = edges[random.below(known)];
      edges.emplace_back(v, random.below(2) == 0 ? edge.first : edge.second);
    }
  }
  for (const Graph& graph : {unweighted(size, edges), for_forest(unweighted(size, edges))}) {
    const Certificate certificate = prove_in_no_time(graph);
    EXPECT_EQ(certificate_fault(graph, certificate), "");
    EXPECT_GT(certificate.bound, 1.5 * quick_bound(graph, Budget(), 1).rows.value);
    EXPECT_GT(1.2 * certificate.bound, weight_of(graph, greedy_answer(graph)));
    EXPECT_EQ(certificate.lesser_bounds.size(), 1U);
  }
}

TEST(Rows, RankRowsThroughHubsAreConfirmed) {
  for (int seed = 0; seed < 10; ++seed) {
    Random random(seed);
    std::vector<Edge> edges = edges_of(sparse_graph(400, 800, random));
    for (int i = 0; i < 1200; ++i) edges.emplace_back(random.below(6), random.below(400));
    const Graph graph(std::vector<double>(400, 1), edges,
                      seed % 2 == 0 ? GraphClass::ptolemaic : GraphClass::forest);
    const Graph loopless = with_edges(graph, std::not_equal_to<>());
    const std::vector<double> values(graph.size(), 0.02);
    const auto separator = rules_for(graph).rank_separator(loopless);
    Certificate certificate;
    for (Vertex start = 0; start < 60; ++start)
      separator->attempt({.values = values, .tight = TightRows(), .effort = 4}, start, random,
                         certificate.rows);
    certificate.multipliers.resize(certificate.rows.size());
    EXPECT_GT(certificate.rows.size(), 30);
    EXPECT_EQ(certificate_fault(loopless, certificate), "") << seed;
  }
}

TEST(Certificate, GoesOnFromAKnownOneAndIsTrueWhateverThatSays) {
  for (int seed = 0; seed < 12; ++seed) {
    Random random(seed);
    Graph graph = sparse_graph(300, 900, random).with_weights(std::vector<double>(300, 1));
    if (seed % 2 == 1) graph = for_forest(graph);
    const Flags answer = greedy_answer(graph);
    Certificate known = prove(graph);
    const Turn first_solve{.work = 0};
    ASSERT_LT(certificate_for(graph, answer, first_solve).bound, known.bound) << seed;
    EXPECT_GE(certificate_for(graph, answer, first_solve, known).bound, known.bound) << seed;

    for (Row& row : known.rows) {
      row.at_least *= 3;
      row.vertices[random.below(row.vertices.size())] = random.below(graph.size());
      if (!row.prices.empty()) row.prices[0] = price_limit - 1;
    }
    known.multipliers.front() = -1;
    known.multipliers.back() = 1e200;
    EXPECT_EQ(certificate_fault(graph, certificate_for(graph, answer, first_solve, known)), "") << seed;
  }
}

TEST(QuickRows, AreConfirmedAndProveWhatTheySay) {
  for (int seed = 0; seed < 300; seed += stride) {
    Random random(seed);
    const Graph whole = seed % 2 == 0 ? random_graph(60, random) : sparse_graph(300, 900, random);
    const Graph graph = induced(whole, whole_graph_row(whole).value().vertices).graph;
    if (std::ranges::min(graph.weights()) == 0) continue;
    const WeightedRows proof = quick_bound(graph, Budget(), 2).rows;
    const double bound = safe_bound(proof.rows, proof.multipliers, graph.weights());
    ASSERT_EQ(certificate_fault(graph, {{}, proof.rows, proof.multipliers, bound}), "") << seed;
    if (std::ranges::max(graph.weights()) < 1e6) {
      ASSERT_GE(bound, proof.value * (1 - 1e-6)) << seed;
    }
  }
}

TEST(Certificate, OfALargerGraphIsConfirmedAndTheSameAtAnyThreadCount) {
  for (int seed = 0; seed < 12; ++seed) {
    Random random(seed);
    const Graph graph = sparse_graph(200, 330, random);
    const Certificate certificate = prove(graph);
    EXPECT_EQ(certificate_fault(graph, certificate), "") << seed;
    EXPECT_EQ(prove(graph, 3).multipliers, certificate.multipliers) << seed;
  }
}

}  // namespace
}  // namespace ptolemaic
