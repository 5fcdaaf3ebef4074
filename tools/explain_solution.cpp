#include "run/cli/stage_tool.hpp"
#include "run/stages/explain_stage.hpp"
#include "run/stages/verdict.hpp"

int main(int argc, char** argv) {
  using namespace ptolemaic;
  StageTool tool(explain_solution_tool());
  std::string deleted_path;
  tool.option("--deleted FILE", &deleted_path, "Explain this answer, one label a line");
  tool.after_options([&] {
    tool.also_reads(deleted_path);
    if (!deleted_path.empty()) tool.takes_one_instance("--deleted is an answer for one graph");
    if (!deleted_path.empty()) tool.needs_whole_artifacts();
  });
  return tool.transform(argc, argv, [&](Artifact& artifact, const StageContext& /*context*/) {
    if (!deleted_path.empty())
      adopt_deleted(artifact, deleted_path, tool.reading().limits,
                    [&](const std::string& note) { tool.say(note); });
    return explain_stage(artifact);
  });
}
