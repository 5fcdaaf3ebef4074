#include "run/cli/stage_tool.hpp"

int main(int argc, char** argv) {
  using namespace ptolemaic;
  StageTool tool(
      "improve-solution",
      "Make an answer minimal, then search for a lighter one. Starts from nothing if none is given.",
      {"improve-solution --time-limit 30 network.gml | verify-ptolemaic",
       "improve-solution --work 5000 --seed 7 run.json"});
  ImproveSettings settings;
  tool.add_time_limit("Wall time for each instance (default: 10, or none with --work)",
                      [&] { return settings.default_seconds(); });
  settings.declare(tool);
  tool.add_progress();
  tool.add_targets();
  tool.add_seed();
  tool.add_threads();
  tool.passes_on({"earlier_solution", "trace", "solution"}, {"icd"});
  HeadStart<Pieces> early;
  tool.on_early_graph([&](const SharedGraph& graph, const StageContext& context) {
    begin_improving(early, graph, settings, context);
  });
  return tool.transform(argc, argv, [&](Artifact& artifact, const StageContext& context) {
    return improve_stage(artifact, settings, context, &early);
  });
}
