#include "run/cli/stage_tool.hpp"

int main(int argc, char** argv) {
  using namespace ptolemaic;
  StageTool tool("fvsp-round",
                 "Find a feedback vertex set with precedence constraints, within 63 times the optimum.",
                 {"forbid-lp network.gml | icd-build | fvsp-round | lift-solution",
                  "fvsp-round --method exact my-digraph.json"},
                 StageTool::Inputs::artifact);
  FvspSettings settings;
  settings.declare(tool);
  tool.add_seed();
  tool.add_threads();
  tool.add_time_limit("Wall time for each instance (default: none)");
  tool.add_progress();
  tool.after_options([&] {
    tool.also_writes("--mps", settings.mps_path);
    if (settings.method != "exact") tool.hide_progress();
  });
  tool.passes_on({"fvsp"}, {"graph", "forbid"});
  return tool.transform(argc, argv, [&](Artifact& artifact, const StageContext& context) {
    return fvsp_stage(artifact, settings, context);
  });
}
