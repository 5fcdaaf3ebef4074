#include "run/cli/stage_tool.hpp"

int main(int argc, char** argv) {
  using namespace ptolemaic;
  StageTool tool("forbid-lp", "Hit every induced C4 and gem, with at most 5 times the weight needed.",
                 {"forbid-lp network.gml | icd-build | fvsp-round | lift-solution | verify-ptolemaic"});
  ForbidSettings settings;
  tool.choice("--method", &settings.method, {"lp", "local-ratio", "auto"},
              "The paper's LP, near-linear local ratio, or the LP where it is quick");
  tool.option("--mps FILE", &settings.mps_path,
              "Also write the LP, with the rows that it needed, as an MPS file");
  tool.single_instance_if([&] { return settings.mps_path.empty() ? "" : "--mps writes one LP"; });
  return tool.transform(argc, argv, [&](Artifact& artifact, const StageContext& /*context*/) {
    return forbid_stage(artifact, settings);
  });
}
