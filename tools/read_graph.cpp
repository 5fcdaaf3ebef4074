#include "run/cli/stage_tool.hpp"

int main(int argc, char** argv) {
  using namespace ptolemaic;
  StageTool tool("read-graph", "Turn a graph file of any supported format into an artifact.",
                 {"read-graph network.gml > network.json", "read-graph --weights costs.csv roads.csv.gz"});
  return tool.for_each_instance(argc, argv, [](const StageTool::Job& job) {
    const std::string size = describe_size(job.artifact.graph().graph);
    job.artifact.write(job.write);
    return job.format + ", " + size;
  });
}
