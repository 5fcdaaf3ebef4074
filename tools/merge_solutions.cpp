#include "run/cli/stage_tool.hpp"
#include "run/stages/merger.hpp"

int main(int argc, char** argv) {
  using namespace ptolemaic;
  StageTool tool(
      "merge-solutions", "Join runs on one graph: the lightest answer in each piece, and the highest bound.",
      {"merge-solutions seed-1.json seed-2.json | verify-ptolemaic"}, StageTool::Inputs::artifacts);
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
