#include "run/solvers/stages.hpp"
#include "files/artifact/digraph_section.hpp"
#include "run/stages/verdict.hpp"
#include "support/reading.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

constexpr std::string_view five_cycle =
    R"("graph": {"labels": ["a","b","c","d","e"], "weights": [2,1,2,2,2], "edges": [[0,1],[1,2],[2,3],[3,4],[0,4]]})";
constexpr std::string_view its_digraph =
    R"("icd": {"weights": [2,1,2,2,2,0,0,0,0,0], "members": [[0],[1],[2],[3],[4],[],[],[],[],[]],
    "arcs": [[5,0],[5,1],[6,1],[6,2],[7,2],[7,3],[8,3],[8,4],[9,0],[9,4]]})";

Artifact artifact_with(const std::string& sections) {
  const std::string text = fmt::format(R"({{"artifact": 1, {}, {}}})", five_cycle, sections);
  return InstanceReader(open_text(text), "f", {}, [](const std::string& /*note*/) {}).next().value();
}

TEST(Artifact, FaultsNameTheKeyAndTheRule) {
  const auto graph = [](const std::string& keys) {
    return R"({"artifact": 1, "graph": {"labels": ["a", "b"], )" + keys + "}}";
  };
  expect_readings({
      {graph(R"("edges": [[0, 1.0]])") + graph(R"("edges": [])"), "a-b | a b"},
      {graph(R"("edges": [[0, 1], [0, 2]])"), "error: graph.edges[1]: 2 is not in range"},
      {graph(R"("edges": [[0, -1]])"), "error: graph.edges[0]: -1 is not in range"},
      {graph(R"("edges": [[0, 1], [1, 0]])"), "error: graph.edges[1]: [1, 0] is a repeat"},
      {graph(R"("edges": [[0]])"), "error: graph.edges[0]: must be a pair"},
      {graph(R"("edges": [0])"), "error: graph.edges[0]: 0 is not a list"},
      {graph(R"("weights": [1])"), "error: graph.weights: has 1 entries for 2 labels"},
      {graph(R"("weights": [1, NaN])"), "error: graph.weights[1]: weight nan is not finite"},
      {graph(R"("weights": [1, -3])"), "error: graph.weights[1]: weight -3 is negative"},
      {graph(R"("weights": [1, 1])"), "error: graph.edges: the key is missing"},
      {graph(R"("edges": [], "edges": [])"), "error: f:1: graph.edges: the key appears twice"},
      {R"({"artifact": 1, "graph": {"labels": ["a", "a"], "edges": []}})", "error: graph.labels[1]"},
      {R"({"artifact": 2})", "error: f:1: artifact: version 2 is newer"},
      {R"({"artifact": 1})", "error: the artifact has no \"graph\" section; read-graph adds it"},
      {"{\"artifact\": 1,\n\"graph\": {\"lab", "error: f:2: column 15: the JSON is cut short"},
      {R"({"artifact": 1, "x": )" + std::string(300, '['), "error: f:1: column 222: nests deeper"},
  });
}

TEST(Artifact, AStageDropsStaleSectionsAndPassesOnUnknownKeys) {
  Artifact artifact =
      artifact_with(fmt::format(R"({}, "fvsp": {{"deleted": [1]}}, "verdict": {{}}, "mine": {{"big":
      123456789012345678901234567890, "s": "a  b"}})",
                                its_digraph));
  icd_stage(artifact);
  const std::string line = artifact.to_line();
  EXPECT_THAT(line, HasSubstr(R"("mine":{"big":123456789012345678901234567890,"s":"a  b"})"));
  EXPECT_THAT(line, Not(HasSubstr("fvsp")));
  EXPECT_THAT(line, Not(HasSubstr("verdict")));
  EXPECT_EQ(line.find('\n'), line.size() - 1);
}

TEST(Artifact, LiftingValidatesAReplacementStage) {
  const auto lift = [](const std::string& sections) {
    return refusal_of([&] {
      Artifact artifact = artifact_with(sections);
      lift_stage(artifact);
    });
  };
  const std::string icd(its_digraph);
  EXPECT_EQ(lift(icd + R"(, "fvsp": {"deleted": [1]})"), "no error");
  EXPECT_THAT(lift(icd), HasSubstr("fvsp-round adds it"));
  EXPECT_THAT(lift(icd + R"(, "fvsp": {"deleted": [1, 1]})"), HasSubstr("fvsp.deleted: 1 appears twice"));
  EXPECT_THAT(lift(icd + R"(, "fvsp": {"deleted": [1], "lower_bound": 5})"),
              HasSubstr("the stage that gave the bound is wrong"));
  EXPECT_THAT(lift(icd + R"(, "fvsp": {"deleted": [1]}, "forbid": {"deleted": [0]})"),
              HasSubstr("icd.members[0]"));
  EXPECT_THAT(lift(R"("icd": {"weights": [2], "members": [[0]], "arcs": []}, "fvsp": {"deleted": []})"),
              HasSubstr("is in no node"));
}

TEST(Artifact, ABareDigraphsFaultsNameItsNodes) {
  const auto refusal = [](const std::string& labels) {
    const std::string text =
        R"({"artifact": 1, "icd": {"weights": [1, 1], "arcs": [[0, 1], [1, 0]], "labels": )" + labels + "}}";
    return refusal_of([&] { read_digraph(InstanceReader(open_text(text), "f", {}, {}).next().value()); });
  };
  EXPECT_THAT(refusal(R"(["a", "b c"])"), StartsWith(R"(icd.arcs: nodes "a", "b c" form a directed cycle)"));
  EXPECT_THAT(refusal(R"(["a", "a"])"), StartsWith(R"(icd.labels[1]: "a" is the label of an earlier node)"));
  EXPECT_THAT(refusal(R"(["a"])"), StartsWith("icd.weights: has 2 entries for 1 labels"));
}

TEST(Verdict, ChecksEveryClaimOfASolution) {
  const auto line = [](const std::string& keys) {
    Artifact artifact = artifact_with("\"solution\": {" + keys + "}");
    return verify_stage(artifact, 1).line;
  };
  EXPECT_THAT(line(R"("deleted": [0], "weight": 2, "lower_bound": 1, "bound_source": "cbc")"),
              testing::AllOf(StartsWith("ptolemaic"), HasSubstr("within 100.0%"),
                             HasSubstr("rests on CBC's search")));
  EXPECT_THAT(line(R"("deleted": [])"), StartsWith("not ptolemaic: hole "));
  EXPECT_THAT(line(R"("deleted": [0], "weight": 1)"), StartsWith("invalid: solution.weight"));
  EXPECT_THAT(line(R"("deleted": [0], "lower_bound": 3)"), StartsWith("invalid: solution.lower_bound"));
  EXPECT_THAT(line(R"("deleted": [0], "lower_bound": 1, "optimal": true)"),
              StartsWith("invalid: solution.optimal"));
}

TEST(Verdict, NoToleranceStandsBetweenAClaimAndItsCheck) {
  const auto passes = [](const std::string& weights, const std::string& keys) {
    const std::string text = fmt::format(
        R"({{"artifact": 1, "graph": {{"labels": ["a","b"], "weights": [{}], "edges": []}}, "solution": {{"deleted": [0,1], {}}}}})",
        weights, keys);
    Artifact artifact =
        InstanceReader(open_text(text), "f", {}, [](const std::string& /*note*/) {}).next().value();
    return verify_stage(artifact, 1).passed;
  };
  EXPECT_TRUE(passes("1e15, 7", R"("weight": 1000000000000007)"));
  EXPECT_FALSE(passes("1e15, 7", R"("weight": 1000000000000006)"));
  EXPECT_FALSE(passes("1e15, 7", R"("lower_bound": 1000000000000008)"));
  EXPECT_FALSE(passes("1e15, 7", R"("lower_bound": 1000000000000006, "optimal": true)"));
  EXPECT_FALSE(passes("9e15, 8000000000000001", R"("weight": 17000000000000003)"));
  EXPECT_FALSE(passes("0.1, 0.2", R"("weight": 0.30000000000001)"));
  // What a program with doubles makes of the true sum.
  EXPECT_TRUE(passes("9e15, 8000000000000001", R"("weight": 1.7e16)"));
  EXPECT_TRUE(passes(
      "0.1, 0.2", R"("weight": 0.30000000000000004, "lower_bound": 0.30000000000000004, "optimal": true)"));
}

}  // namespace
}  // namespace ptolemaic
