#include "run/cli/stage_tool.hpp"

int main(int argc, char** argv) {
  using namespace ptolemaic;
  StageTool tool("lift-solution", "Turn the deleted nodes of the digraph back into vertices of the graph.",
                 {"forbid-lp network.gml | icd-build | ./my-rounding.py | lift-solution | verify-ptolemaic"},
                 StageTool::Inputs::artifact);
  tool.passes_on({"earlier_solution", "solution"});
  return tool.transform(
      argc, argv, [](Artifact& artifact, const StageContext& /*context*/) { return lift_stage(artifact); });
}
