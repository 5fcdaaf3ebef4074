#include "run/cli/stage_tool.hpp"

int main(int argc, char** argv) {
  using namespace ptolemaic;
  StageTool tool("prove-bound",
                 "Write a certificate for a lower bound, which verify-ptolemaic checks without a solver.",
                 {"improve-solution network.gml | prove-bound | verify-ptolemaic"});
  ProveSettings settings;
  tool.add_time_limit("Wall time for each instance (default: 10)",
                      [] { return ProveSettings::default_seconds; });
  settings.declare(tool);
  tool.add_progress();
  tool.add_targets();
  tool.add_seed();
  tool.add_threads();
  tool.passes_on({"earlier_solution", "trace", "solution", "certificate"}, {"icd"});
  HeadStart<Bounding> early;
  tool.on_early_graph(
      [&](const SharedGraph& graph, const StageContext& context) { begin_proving(early, graph, context); });
  return tool.transform(argc, argv, [&](Artifact& artifact, const StageContext& context) {
    return prove_stage(artifact, settings, context, &early);
  });
}
