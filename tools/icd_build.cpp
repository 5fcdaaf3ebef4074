#include "run/cli/stage_tool.hpp"

int main(int argc, char** argv) {
  using namespace ptolemaic;
  StageTool tool("icd-build", "Build the inter-clique digraph of a graph with no induced C4 or gem.",
                 {"forbid-lp network.gml | icd-build | show-artifact --as svg > digraph.svg"});
  tool.passes_on({"icd"});
  return tool.transform(
      argc, argv, [](Artifact& artifact, const StageContext& /*context*/) { return icd_stage(artifact); });
}
