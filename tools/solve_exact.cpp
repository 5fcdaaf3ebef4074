#include "run/cli/stage_tool.hpp"

int main(int argc, char** argv) {
  using namespace ptolemaic;
  StageTool tool(
      "solve-exact",
      "Find the optimum by branch and cut, and write a proof of it. At a time limit or a signal, give the "
      "best answer and a proof of a bound.",
      {"solve-exact --time-limit 600 network.gml | verify-ptolemaic",
       "parallel solve-exact --part {}/4 network.gml ::: 1 2 3 4 | merge-solutions | verify-ptolemaic"});
  tool.add_time_limit("Wall time for each instance (default: none)");
  ExactSettings settings;
  settings.declare(tool);
  tool.add_progress();
  tool.add_targets();
  tool.add_seed();
  tool.add_threads();
  tool.passes_on({"earlier_solution", "trace", "solution", "certificate", "proof"}, {"icd"});
  return tool.transform(argc, argv, [&](Artifact& artifact, const StageContext& context) {
    return exact_stage(artifact, settings, context);
  });
}
