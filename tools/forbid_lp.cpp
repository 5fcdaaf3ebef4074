#include "run/cli/stage_tool.hpp"

int main(int argc, char** argv) {
  using namespace ptolemaic;
  StageTool tool("forbid-lp", "Hit every induced C4 and gem, with at most 5 times the weight needed.",
                 {"forbid-lp network.gml | icd-build | fvsp-round | lift-solution | verify-ptolemaic"});
  ForbidSettings settings;
  settings.declare(tool);
  tool.add_threads();
  tool.add_time_limit("Wall time for the LP of each instance (default: none)");
  tool.after_options([&] { tool.also_writes("--mps", settings.mps_path); });
  tool.passes_on({"forbid"});
  return tool.transform(argc, argv, [&](Artifact& artifact, const StageContext& context) {
    return forbid_stage(artifact, settings, context);
  });
}
