#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "core/graph/subgraph.hpp"
#include "files/artifact/proof_section.hpp"
#include "files/artifact/sections.hpp"
#include "files/artifact/solution_section.hpp"
#include "run/stages/merger.hpp"
#include "run/stages/verdict.hpp"
#include "support/proofs.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;

/// Solves the graph as solve-exact does. The verifier must confirm the optimum.
Flags proven_optimum(const Graph& graph) {
  Artifact artifact = artifact_of(graph);
  Progress progress;
  exact_stage(artifact, {}, quiet_context(progress));
  const Verdict verdict = verify_stage(artifact, 1);
  EXPECT_THAT(verdict.line, testing::HasSubstr("optimal (the proof confirms"));
  EXPECT_THAT(verdict.line, testing::Not(testing::HasSubstr("unchecked")));
  return read_solution(artifact).value().deleted;
}

/// Too large for enumeration, with whole weights from 1 to 9.
Graph larger_graph(Random& random) {
  Graph graph = sparse_graph(120, 150, random);
  std::vector<double> weights(graph.size());
  for (double& weight : weights) weight = 1 + random.below(9);
  graph.set_weights(weights);
  return graph;
}

template <typename Change>
Graph reweighted(const Graph& graph, Change change) {
  std::vector<double> weights = graph.weights();
  std::ranges::transform(weights, weights.begin(), change);
  return graph.with_weights(weights);
}

TEST(Numbers, ScalingOrRenumberingChangesNoOptimum) {
  for (int seed = 0; seed < 2; seed += stride) {
    Random random(seed);
    const Graph graph = larger_graph(random);
    const double best = weight_of(graph, proven_optimum(graph));
    for (const double factor :
         {1e-300, 1.0 / 3, 0.07, 1e14, 1e199, std::pow(10.0, 400 * random.unit() - 250)}) {
      EXPECT_EQ(
          weight_of(graph, proven_optimum(reweighted(graph, [&](double weight) { return weight * factor; }))),
          best)
          << factor;
    }
    Vertices order = first_vertices(graph.size());
    random.shuffle(order);
    const Graph renumbered = induced(graph, order).graph;
    EXPECT_EQ(weight_of(renumbered, proven_optimum(renumbered)), best);
  }
}

TEST(Numbers, ALargeOffsetGivesTheOptimumOfAModerateOne) {
  Random random(2);
  const Graph graph = larger_graph(random);
  const Graph moderate = reweighted(graph, [](double weight) { return weight + 2000; });
  const double best = weight_of(moderate, proven_optimum(moderate));
  for (const double offset : {1e14, 8'765'432'109'876'543.0}) {
    EXPECT_EQ(weight_of(moderate,
                        proven_optimum(reweighted(graph, [&](double weight) { return weight + offset; }))),
              best)
        << offset;
  }
}

TEST(Numbers, WeightsWithNoUnitOrOfEverySizeAreProvenToo) {
  Random random(3);
  const Graph graph = larger_graph(random);
  for (const double decades : {0.5, 20.0, 499.0}) {
    proven_optimum(
        reweighted(graph, [&](double /*weight*/) { return std::pow(10.0, 199 - decades * random.unit()); }));
  }
}

TEST(Numbers, TheSearchProvesASmallGraphOptimalWhateverItsWeights) {
  Random random(6);
  const std::array<double, 3> values{random.unit(), random.unit(), random.unit()};
  for (int round = 0; round < 20; ++round) {
    const Graph graph = reweighted(sparse_graph(12, 20, random), [&](double /*weight*/) {
      return round % 2 == 0 ? random.unit() : values.at(random.below(3));
    });
    Artifact artifact = artifact_of(graph);
    Progress progress;
    improve_stage(artifact, {.work = 5}, quiet_context(progress));
    EXPECT_EQ(read_solution(artifact).value().lower_bound, exact_optimum(graph)) << round;
  }
}

TEST(Numbers, ThePapersStagesKeepTheirFactorsWhateverTheWeights) {
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const double decades = seed % 2 == 0 ? 95 : 499;
    Artifact artifact = artifact_of(reweighted(sparse_graph(150, 330, random), [&](double /*weight*/) {
      return std::pow(10.0, 199 - std::floor(decades * random.unit()));
    }));
    Progress progress;
    const std::string method = seed % 4 < 3 ? "lp" : "local-ratio";
    forbid_stage(artifact, {method}, quiet_context(progress));
    icd_stage(artifact);
    fvsp_stage(artifact, {method}, quiet_context(progress));
    lift_stage(artifact);
    const Solution solution = read_solution(artifact).value();
    EXPECT_LE(artifact.working().weights().total(solution.deleted), 68 * solution.lower_bound) << seed;
    EXPECT_TRUE(verify_stage(artifact, 1).passed) << seed;
  }
}

TEST(Numbers, ACertificateIsConfirmedToTheUnit) {
  Random random(4);
  const Graph graph = larger_graph(random);
  const auto confirmed = [&](double factor) {
    Artifact artifact = artifact_of(reweighted(graph, [&](double weight) { return weight * factor; }));
    Progress progress;
    prove_stage(artifact, {}, quiet_context(progress));
    verify_stage(artifact, 1);
    return artifact.section("verdict")["confirmed_bound"].number() / factor;
  };
  const double plain = confirmed(1);
  for (const double factor : {1e-300, 1.0 / 3, 10.0, 1e199})
    EXPECT_NEAR(confirmed(factor), plain, 1e-9) << factor;
}

TEST(Numbers, NearTiesOnADigraphAreSolvedExactly) {
  Random random(5);
  const Graph graph =
      reweighted(sparse_graph(14, 22, random), [&](double /*weight*/) { return 1e14 + random.below(2); });
  Artifact artifact = artifact_of(graph);
  Progress progress;
  forbid_stage(artifact, {}, quiet_context(progress));
  icd_stage(artifact);
  fvsp_stage(artifact, {"exact"}, quiet_context(progress));
  Graph rest = without(graph, read_forbid(artifact)).graph;
  EXPECT_EQ(artifact.section("fvsp")["weight"].number(), optimum(rest));
  EXPECT_EQ(artifact.section("fvsp")["lower_bound"].number(), optimum(rest));
}

TEST(Parts, JoinIntoTheSameOptimumAndAMissingOneLeavesATrueBound) {
  int weakened = 0;
  for (int seed = 0; seed < 12; ++seed) {
    Random random(seed);
    const Graph graph = sparse_graph(30, 60, random);
    const auto joined_bound = [&](std::size_t parts_given) {
      Merger merger;
      for (std::size_t part = 0; part < parts_given; ++part) {
        Artifact run = artifact_of(graph);
        write_proof(run, proof_by_trees(graph, SIZE_MAX, {part, 4}));
        run.set("solution",
                fmt::format(R"({{"deleted": [{}]}})", fmt::join(first_vertices(graph.size()), ",")));
        merger.add(std::move(run), 1);
      }
      const Checked checked = checked_proof(graph, read_proof(merger.finish()));
      EXPECT_EQ(checked.fault, "");
      return checked.bound;
    };
    const Amount best = proof_by_trees(graph).bound;
    const Amount partial = joined_bound(3);
    EXPECT_EQ(joined_bound(4), best) << seed;
    EXPECT_LE(partial, best) << seed;
    weakened += partial < best ? 1 : 0;
  }
  EXPECT_GT(weakened, 0);
}

}  // namespace
}  // namespace ptolemaic
