#include "run/cli/stage_tool.hpp"
#include "run/stages/merger.hpp"

int main(int argc, char** argv) {
  using namespace ptolemaic;
  StageTool tool(merge_solutions_tool());
  Merger merger;
  const auto add = [&](const StageTool::Job& job) {
    merger.add(std::move(job.artifact), job.context.threads);
    return std::string();
  };
  return tool.for_each_instance(argc, argv, add, [&](Output& output) {
    write_artifact(merger.finish(), output);
    return exit_success;
  });
}
