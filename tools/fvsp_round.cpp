#include "run/cli/stage_tool.hpp"

int main(int argc, char** argv) {
  using namespace ptolemaic;
  StageTool tool("fvsp-round",
                 "Find a feedback vertex set with precedence constraints, within 63 times the optimum.",
                 {"forbid-lp network.gml | icd-build | fvsp-round | lift-solution",
                  "fvsp-round --method exact my-digraph.json"});
  FvspSettings settings;
  tool.choice("--method", &settings.method, {"lp", "local-ratio", "exact", "auto"},
              "The paper's LP, near-linear local ratio, branch and cut, or the LP where it is quick");
  tool.option("--theta X", &settings.theta,
              "Round at this threshold (default: the best of all distinct ones)");
  tool.option("--random", &settings.random, "Sample the threshold, by --seed");
  tool.option("--epsilon X", &settings.epsilon,
              "Step (i) deletes the nodes of this value or more (default: 0.0293258)");
  tool.option("--alpha X", &settings.alpha, "The lowest threshold (default: (1 + epsilon) / 2)");
  tool.option("--beta X", &settings.beta, "The highest threshold (default: 1 - (1 + 8 epsilon) / 3)");
  tool.option("--mps FILE", &settings.mps_path, "Also write the LP as an MPS file");
  tool.add_seed();
  tool.add_time_limit(
      "For --method exact: wall time for each instance (default: none)", [] { return infinity; },
      [&] { return settings.method == "exact"; });
  tool.single_instance_if([&] { return settings.mps_path.empty() ? "" : "--mps writes one LP"; });
  return tool.transform(argc, argv, [&](Artifact& artifact, const StageContext& context) {
    return fvsp_stage(artifact, settings, context);
  });
}
