#include "files/artifact/sections.hpp"
#include "files/io/json_writer.hpp"
#include "run/solvers/stages.hpp"
#include "run/stages/verdict.hpp"
#include "support/reading.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;

Artifact bare_artifact(const PrecedenceDigraph& digraph) {
  ArcList list{.weights = digraph.weights()};
  for (const auto& [tail, head] : digraph.arcs()) list.arcs.emplace_back(tail, head);
  Artifact artifact;
  write_arc_list(artifact, list);
  return artifact;
}

Flags round_with(const FvspSettings& settings, Artifact& artifact) {
  Progress progress;
  Clock clock;
  fvsp_stage(artifact, settings,
             {.progress = progress, .warn = [](const std::string& /*warning*/) {}, .clock = clock});
  return read_deleted(artifact.section("fvsp"), read_digraph(artifact).size(), "nodes");
}

TEST(BareDigraph, EachMethodsAnswerIsAcceptedAndWithinItsFactor) {
  for (int seed = 0; seed < 150 && !HasFailure(); ++seed) {
    Random random(seed);
    const PrecedenceDigraph digraph = random_digraph(random);
    const double best = fvsp_optimum(digraph);
    for (const std::string method : {"lp", "local-ratio", "belief", "exact"}) {
      SCOPED_TRACE(method + " " + std::to_string(seed));
      Artifact artifact = bare_artifact(digraph);
      const Flags deleted = round_with({.method = method}, artifact);
      const Verdict verdict = verify_stage(artifact, 1);
      EXPECT_TRUE(verdict.passed) << verdict.line;
      EXPECT_LE(weight_of(digraph.weights(), deleted), (method == "exact" ? 1 : 63) * a_hair_above(best));
      EXPECT_LE(artifact.section("fvsp")["lower_bound"].number(), a_hair_above(best));
    }
  }
}

TEST(BareDigraph, TheVerifierAcceptsJustTheAnswers) {
  std::map<std::string, int> lines;
  for (int seed = 0; seed < 1000 && !HasFailure(); ++seed) {
    Random random(seed);
    const PrecedenceDigraph digraph = random_digraph(random);
    Flags deleted(digraph.size());
    for (Node node{}; node < digraph.size(); ++node) {
      if (random.unit() < 0.15) digraph.delete_descendants(node, deleted);
      if (random.unit() < 0.03) deleted[node] ^= 1U;
    }
    Artifact artifact = bare_artifact(digraph);
    artifact.set("fvsp", JsonObject().numbers("deleted", listed(deleted)).finish());
    const Verdict verdict = verify_stage(artifact, 1);
    EXPECT_EQ(verdict.passed, is_feedback_set(digraph, deleted)) << seed;
    EXPECT_EQ(verdict.passed, artifact.section("verdict")["fvsp"].boolean()) << seed;
    ++lines[verdict.line.substr(0, 10)];
  }
  for (const char* start : {"forest wit", "not closed", "not forest"}) EXPECT_GT(lines[start], 20) << start;
}

}  // namespace
}  // namespace ptolemaic
