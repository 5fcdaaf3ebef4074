#include <gmock/gmock.h>
#include <algorithm>
#include <array>

#include "core/weights/working_graph.hpp"
#include "files/artifact/sections.hpp"
#include "files/artifact/solution_section.hpp"
#include "run/pipeline/built_in.hpp"
#include "run/pipeline/in_memory.hpp"
#include "support/oracles.hpp"
#include "support/proofs.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;

/// By brute force, in exact arithmetic. Nothing if the protected vertices hold an obstruction.
std::optional<Amount> lightest_sparing(const Graph& graph, Mask spared) {
  const ExactWeights weights(graph.weights());
  const std::vector<Mask> sets = obstructions(graph);
  std::optional<Amount> best;
  for (Mask deleted = 0; deleted < Mask{1} << graph.size(); ++deleted) {
    if ((deleted & spared) != 0 || !hits_all(deleted, sets)) continue;
    const Amount weight = weights.total(flags_of(deleted, graph.size()));
    best = std::min(weight, best.value_or(weight));
  }
  return best;
}

/// Whole numbers that nearly tie, multiples of a computed unit, or subnormal numbers.
std::vector<double> weights_of_many_digits(std::size_t size, std::size_t kind, Random& random) {
  const double unit = std::array{3e15, random.unit(), 1e-315}.at(kind);
  std::vector<double> weights(size);
  for (double& weight : weights)
    weight = kind == 0 ? unit * (1 + random.below(2)) + random.below(2) : unit * random.below(1U << 30U);
  return weights;
}

TEST(Protection, EveryPipelineHonoursItAndTheExactOnesEqualBruteForce) {
  int impossible = 0;
  for (int seed = 0; seed < 400; ++seed) {
    Random random(seed);
    Graph graph = seed % 3 == 0 ? random_multigraph(9, random) : random_graph(9, random);
    if (seed % 7 < 3) graph.set_weights(weights_of_many_digits(graph.size(), seed % 7, random));
    const auto spared = static_cast<Mask>(random.below(1U << 9U) & (seed % 2 == 0 ? random.bits() : ~0ULL));
    const std::optional<Amount> best = lightest_sparing(graph, spared);
    const std::string name = std::array{"paper", "fast", "exact", "default", "exact"}.at(seed % 5);
    Artifact artifact = artifact_of(graph);
    artifact.protect(flags_of(spared, graph.size()));
    Progress progress;
    const std::string refusal = refusal_of([&] {
      EXPECT_TRUE(run_in_memory(built_in_pipeline(name), artifact,
                                {.progress = progress,
                                 .on_stage = [](std::string_view /*name*/) {},
                                 .warn = quiet_context(progress).warn})
                      .passed)
          << seed;
    });
    ASSERT_THAT(refusal, testing::HasSubstr(best ? "no error" : "the protected vertices hold the")) << seed;
    impossible += best ? 0 : 1;
    if (!best) continue;

    const Solution solution = read_solution(artifact).value();
    const Amount weight = artifact.working().weights().total(solution.deleted);
    ASSERT_EQ(mask_of(solution.deleted) & spared, 0) << seed;
    ASSERT_LE(solution.lower_bound, *best) << seed;
    ASSERT_LE(weight, (name == "paper" || name == "fast" ? 68 : 1) * *best) << seed;
    if (name == "exact" && weight > 0) {
      ASSERT_EQ(artifact.section("verdict")["confirmed_bound"].text(), amount_text(weight)) << seed;
    }
  }
  EXPECT_GT(impossible, 10);
}

}  // namespace
}  // namespace ptolemaic
