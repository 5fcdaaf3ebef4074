#include "run/cli/stage_tool.hpp"

int main(int argc, char** argv) {
  using namespace ptolemaic;
  StageTool tool("prove-bound",
                 "Write a certificate for a lower bound, which verify-ptolemaic checks without a solver.",
                 {"improve-solution network.gml | prove-bound | verify-ptolemaic"});
  std::optional<double> least_progress;
  tool.add_time_limit("Wall time for each instance (default: 10)", [] { return 10; });
  tool.option("--least-progress X", &least_progress,
              "Stop once the last third of the work closed less than this share of the gap (default: 0.02)");
  tool.add_seed();
  tool.add_threads();
  return tool.transform(argc, argv, [&](Artifact& artifact, const StageContext& context) {
    return prove_stage(artifact, least_progress, context);
  });
}
