#include <gmock/gmock.h>

#include "run/pipeline/in_memory.hpp"
#include "run/pipeline/pipeline.hpp"
#include "support/oracles.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;
using testing::StartsWith;

TEST(PipelineFile, OptionsBecomeFlags) {
  const Pipeline pipeline = parse_pipeline(
      "time-limit: 2.5\nstages:\n  - run: x\n    with: {a: 007, b: true, c: false, d: 'true'}\n", "p");
  using Option = std::pair<std::string, std::optional<std::string>>;
  EXPECT_EQ(pipeline.time_limit, 2.5);
  EXPECT_THAT(pipeline.stages.at(0).options,
              testing::ElementsAre(Option{"a", "007"}, Option{"b", std::nullopt}, Option{"d", "true"}));
}

TEST(PipelineFile, FaultsNameTheirLine) {
  const auto refusal = [](const std::string& text) { return refusal_of([&] { parse_pipeline(text, "p"); }); };
  EXPECT_THAT(refusal("stages:\n  - run: x\n    wiht: {}\n"), StartsWith("p:3: unknown key \"wiht\""));
  EXPECT_THAT(refusal("stages:\n  - run: x\nstages: []\n"), StartsWith("p:3: repeated key"));
  EXPECT_THAT(refusal("stages:\n  - run: x\n    with: {a: 1,\n      a: 2}\n"),
              StartsWith("p:4: repeated key"));
  EXPECT_THAT(refusal("stages:\n  - with: {}\n"), StartsWith("p:2: the stage has no \"run\""));
  EXPECT_THAT(refusal("stages: [{run: x}]\n---\nstages: []\n"), StartsWith("p:3: a second YAML document"));
  for (const char* quote : {"\"", "'"})
    EXPECT_THAT(refusal(fmt::format("stages:\n  - run: x\n  - run: {}y\n  - run: z\n", quote)),
                StartsWith("p:3: a quote is never closed"));
  EXPECT_THAT(refusal("stages:\n  - run: x\n    rewrites: perhaps\n"),
              StartsWith("p:3: \"rewrites\" must be true"));
  for (const std::string& text : {std::string(","), std::string(), std::string(100'000, '[')})
    EXPECT_THAT(refusal(text), StartsWith("p:1: "));
}

TEST(InMemory, RefusesWhatTheToolsWouldRefuseAndNamesTheLine) {
  const auto refusal = [](const std::string& stage) {
    Artifact artifact(LabelledGraph{});
    Progress progress;
    const InMemoryRun run{.progress = progress, .on_stage = [](std::string_view /*stage*/) {}};
    return refusal_of([&] { run_in_memory(parse_pipeline("stages:\n- " + stage, "p"), artifact, run); });
  };
  EXPECT_EQ(refusal("{run: forbid-lp, with: {method: lp}}"), "no error");
  EXPECT_THAT(refusal("{run: forbid-lp, with: {method: x}}"), StartsWith("p:2: forbid-lp: --method"));
  EXPECT_THAT(refusal("{run: icd-build, with: {work: 1}}"), StartsWith("p:2: icd-build: there is no option"));
  EXPECT_THAT(refusal("{run: ./mine.py}"), StartsWith("p:2: ./mine.py: only the project's own"));
}

}  // namespace
}  // namespace ptolemaic
