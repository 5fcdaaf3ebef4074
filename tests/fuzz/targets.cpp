#include "targets.hpp"

#include "files/artifact/digraph_section.hpp"
#include "files/artifact/instance_reader.hpp"
#include "files/tables/label_files.hpp"
#include "pictures/show.hpp"
#include "run/pipeline/pipeline.hpp"
#include "run/solvers/stages.hpp"
#include "run/stages/explain_stage.hpp"
#include "run/stages/verdict.hpp"

namespace ptolemaic {
namespace {

constexpr Limits small_limits{.vertices = 2000, .edges = 20'000, .bytes = 1U << 18U};

void ignore_note(const std::string& /*note*/) {}

template <typename Action>
void allow_refusal(Action action) {
  try {
    action();
  } catch (const Refusal&) {
    return;
  }
}

/// Whatever was accepted must be written as an artifact that reads back the same.
void require_round_trip(const Artifact& artifact) {
  const LabelledGraph& graph = artifact.graph();
  try {
    const Artifact copy =
        InstanceReader(open_text(artifact.to_line()), "copy", {}, ignore_note).next().value();
    if (copy.graph().labels == graph.labels && copy.graph().graph.adjacency() == graph.graph.adjacency() &&
        copy.graph().graph.weights() == graph.graph.weights())
      return;
  } catch (const Refusal& error) {
    fail("the artifact does not read back: {}", error.what());
  }
  fail("the artifact reads back differently");
}

void run_stages(const Artifact& artifact) {
  Progress progress;
  Clock clock;
  const StageContext context{.progress = progress, .warn = ignore_note, .clock = clock};
  const std::vector<std::function<void(Artifact&)>> stages{
      [](Artifact& copy) { icd_stage(copy); },
      [&](Artifact& copy) { fvsp_stage(copy, {.method = "local-ratio"}, context); },
      [&](Artifact& copy) { fvsp_stage(copy, {.method = "given"}, context); },
      [&](Artifact& copy) { forbid_stage(copy, {.method = "given"}, context); },
      [](Artifact& copy) { lift_stage(copy); },
      [&](Artifact& copy) { improve_stage(copy, {.work = 0}, context); },
      [](Artifact& copy) { verify_stage(copy, 1, 1'000'000); },
      [](Artifact& copy) { explain_stage(copy); },
      [](Artifact& copy) { show_artifact(copy, {.as = "dot", .of = "reasons"}); },
      [](Artifact& copy) { show_artifact(copy, {.as = "dot", .of = "cliques"}); },
      [](Artifact& copy) { read_clock(copy, 0); },
      [](Artifact& copy) { show_artifact(copy, {.of = "stats"}); },
      [](Artifact& copy) { show_artifact(copy, {.of = "lp"}); },
      [](Artifact& copy) {
        show_artifact(copy, {.as = "table", .fields = "weight,fvsp_lp,step_i,lifted_weight"});
      },
      [](Artifact& copy) { show_artifact(copy, {}); },
      [](Artifact& copy) { show_artifact(copy, {.as = "dot"}); }};
  for (const auto& stage : stages) {
    Artifact copy = artifact;
    allow_refusal([&] { stage(copy); });
  }
}

void read_label_files(const std::string& bytes) {
  LabelledGraph graph{{}, Graph({1, 1, 1}, std::vector<Edge>{{0, 1}})};
  for (const char* label : {"a", "b c", "1"}) graph.labels.push_back(label);
  const std::string text = Input(open_text(bytes), "f", small_limits, ignore_note).take_text();
  allow_refusal([&] { read_vertex_set({"f", text, {}, ignore_note}, graph.labels); });
  for (const double weight :
       read_weights({"f", text, {}, ignore_note}, graph.labels, graph.stated_weights())) {
    if (!weight_fault(weight).empty()) fail("accepted the weight {}", weight);
  }
}

}  // namespace

void fuzz_one(const std::string& target, const std::string& bytes) {
  allow_refusal([&] {
    if (target == "pipeline") return static_cast<void>(parse_pipeline(bytes, "f"));
    if (target == "weights") return read_label_files(bytes);
    const bool names_format =
        target != "detect" && target != "archive" && target != "artifact" && target != "digraph";
    InstanceReader reader(
        open_text(bytes), "f",
        {.format = names_format ? target : "", .digraph = target == "digraph", .limits = small_limits},
        ignore_note);
    while (const std::optional<Artifact> artifact = reader.next()) {
      if (target == "artifact" || target == "digraph") run_stages(*artifact);
      if (!is_bare_digraph(*artifact)) require_round_trip(*artifact);
    }
  });
}

}  // namespace ptolemaic
