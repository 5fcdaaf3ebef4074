#include <gmock/gmock.h>
#include <utility>

#include "files/artifact/sections.hpp"
#include "files/artifact/solution_section.hpp"
#include "run/pipeline/built_in.hpp"
#include "run/pipeline/in_memory.hpp"
#include "support/oracles.hpp"
#include "support/proofs.hpp"
#include "support/reading.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;

/// The weight of the pipeline's answer, which must pass the verifier, and the bound that this confirms.
std::pair<Amount, Amount> weight_and_confirmed(const Pipeline& pipeline, const Graph& graph) {
  Artifact artifact = artifact_of(graph);
  Progress progress;
  const Verdict verdict = run_in_memory(pipeline, artifact,
                                        {.progress = progress,
                                         .on_stage = [](std::string_view /*name*/) {},
                                         .warn = quiet_context(progress).warn});
  EXPECT_TRUE(verdict.passed) << verdict.line;
  const Solution solution = read_solution(artifact).value();
  EXPECT_TRUE(hits_all(mask_of(solution.deleted), obstructions(graph)));
  EXPECT_LE(solution.lower_bound, exact_optimum(graph));
  const Section section = artifact.section("verdict");
  return {artifact.working().weights().total(solution.deleted),
          section.find("confirmed_bound") != nullptr ? read_amount(section["confirmed_bound"]) : 0};
}

TEST(ForestPipelines, ThePapersStagesAreWithinSixtySevenTimesTheOptimum) {
  const Pipeline paper = built_in_pipeline("paper");
  for_each_multigraph(300, 11, [&](const Graph& graph) {
    EXPECT_LE(weight_and_confirmed(paper, graph).first, 67 * exact_optimum(graph));
  });
}

TEST(ForestPipelines, ExactAndDefaultEqualBruteForceAndProveIt) {
  for (const char* const name : {"exact", "default"}) {
    const Pipeline pipeline = built_in_pipeline(name);
    for_each_multigraph(300, 11, [&](const Graph& graph) {
      const auto [weight, confirmed] = weight_and_confirmed(pipeline, graph);
      EXPECT_EQ(weight, exact_optimum(graph));
      EXPECT_EQ(confirmed, weight);
    });
  }
}

TEST(Multigraph, KeepsLoopsAndRepeatsButNotWhatAFormatListsTwice) {
  expect_readings(
      {{"a b\nb a\nb c\nc c\nc c\nb a\n", "a-b a-b b-c c-c"},
       {"graph { a -- b; b -- a; b -- b }", "a-b a-b b-b"},
       {"strict graph { a -- b; b -- a; a -- b }", "a-b"},
       {"a: b c c\nb: a\nc: a a\n", "a-b a-c a-c"},
       {"p edge 3 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", "1-2 2-3"},
       {"p edge 2 2\ne 1 2\ne 2 1\n", "1-2 1-2"},
       {"%%MatrixMarket matrix coordinate pattern general\n2 2 3\n1 2\n2 1\n2 2\n", "1-2 2-2"},
       {R"({"artifact":1,"class":"forest","graph":{"labels":["a"],"edges":[[0,0]],"multigraph":true}})",
        "a-a"},
       {R"({"artifact":1,"graph":{"labels":["a"],"edges":[]}})",
        "error: f:1: --multigraph: this artifact has lost"}},
      {.graph_class = GraphClass::forest, .multigraph = true});
}

}  // namespace
}  // namespace ptolemaic
