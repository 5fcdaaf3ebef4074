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

TEST(GivenPoint, TheSecondStagesOwnPointGivesItsAnswer) {
  for (int seed = 0; seed < 300 && !HasFailure(); ++seed) {
    Random random(seed);
    const PrecedenceDigraph digraph = random_digraph(random);
    Artifact artifact = bare_artifact(digraph);
    const Flags own = round_with({.lp_solver = seed % 2 == 0 ? "simplex" : "first-order"}, artifact);
    const bool was_rounded = artifact.section("fvsp")["method"].string() == "lp";
    const Flags again = round_with({.method = "given"}, artifact);
    EXPECT_TRUE(again == own || !was_rounded) << seed;
    EXPECT_LE(artifact.section("fvsp")["lower_bound"].number(), a_hair_above(fvsp_optimum(digraph))) << seed;
  }
}

TEST(GivenPoint, TheFirstStageTakesJustThePointsThatMeetEveryRow) {
  Progress progress;
  Clock clock;
  const StageContext context{
      .progress = progress, .warn = [](const std::string& /*warning*/) {}, .clock = clock};
  Random random(1);
  const auto check = [&](const Graph& graph) {
    Artifact artifact({.labels = ArcList{.weights = graph.weights()}.names(), .graph = graph});
    forbid_stage(artifact, {.lp_solver = random.unit() < 0.5 ? "simplex" : "first-order"}, context);
    const Flags own = read_forbid(artifact);
    const bool was_rounded = artifact.section("forbid")["method"].string() == "lp";
    forbid_stage(artifact, {.method = "given"}, context);
    EXPECT_TRUE(read_forbid(artifact) == own || !was_rounded);

    std::vector<double> point(graph.size());
    for (double& x : point) x = std::floor(5 * random.unit()) / 8;
    const std::vector<Mask> rows = obstructions(graph, /*only_small=*/true);
    const bool is_feasible = std::ranges::all_of(
        rows, [&](Mask row) { return weight_of(point, flags_of(row, graph.size())) >= 1; });
    artifact.set("forbid", JsonObject().raw("lp", JsonObject().numbers("x", point).finish()).finish());
    const std::string refusal = refusal_of([&] { forbid_stage(artifact, {.method = "given"}, context); });
    ASSERT_EQ(refusal == "no error", is_feasible) << refusal;
    if (!is_feasible) return;
    EXPECT_TRUE(hits_all(mask_of(read_forbid(artifact)), rows));
    EXPECT_LE(artifact.section("forbid")["lower_bound"].number(),
              a_hair_above(lightest_hitting_weight(graph, rows)));
  };
  for_each_graph(100, 9, check);
  for_each_multigraph(100, 8, check);
}

}  // namespace
}  // namespace ptolemaic
