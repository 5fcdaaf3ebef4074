#include "files/artifact/run_section.hpp"
#include "run/cli/stage_tool.hpp"

int main(int argc, char** argv) {
  using namespace ptolemaic;
  StageTool tool(
      "read-graph",
      "Turn graph files of any supported format into artifacts: the JSON that the other tools pass on.",
      {"read-graph network.gml > network.json", "read-graph --weights costs.csv roads.csv.gz"},
      StageTool::Inputs::graphs);
  std::string run;
  tool.option("--run JSON", &run,
              "Record these keys and the input's name as \"run\", as the tool ptolemaic does");
  return tool.for_each_instance(argc, argv, [&](const StageTool::Job& job) {
    const std::string size = describe_size(job.artifact.graph());
    if (!run.empty())
      write_run(job.artifact, run, job.path, job.reader.is_one_of_several() ? job.reader.count() : 0);
    job.artifact.write(job.write);
    return job.reader.format() + ", " + size;
  });
}
