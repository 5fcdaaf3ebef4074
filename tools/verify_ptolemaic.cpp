#include "run/cli/stage_tool.hpp"
#include "run/stages/verdict.hpp"

int main(int argc, char** argv) {
  using namespace ptolemaic;
  StageTool tool(verify_ptolemaic_tool());
  std::string deleted_path;
  bool json = false;
  tool.option("--deleted FILE", &deleted_path, "Check this answer, one label a line");
  tool.option("--json", &json, "Pass the artifact on with its verdict, instead of printing a line");
  std::string select;
  tool.choice("--select", &select, {"yes", "no"},
              "Only pass on the graphs that are, or are not, in the class");
  std::uint64_t most_steps = Effort::default_steps;
  tool.option("--max-steps N", &most_steps,
              fmt::format("Refuse evidence that takes more steps to check (default: {})", most_steps));
  tool.after_options([&] {
    if (!select.empty() && !deleted_path.empty())
      refuse("--select tests whole graphs, and so takes no --deleted");
    if (!select.empty() && most_steps != Effort::default_steps)
      tool.warn("--select checks no evidence, so it ignores --max-steps");
    if (!json || !select.empty()) tool.writes_no_artifacts();
    if (!select.empty()) tool.takes_empty_input();
    tool.also_reads(deleted_path);
    if (deleted_path.empty()) return;
    tool.takes_one_instance("--deleted is an answer for one graph");
    tool.needs_whole_artifacts();
  });

  bool all_passed = true;
  const auto verify = [&](const StageTool::Job& job) {
    if (!select.empty()) {
      const std::string line(json ? "" : job.reader.graph6_line());
      if (find_witness(job.artifact.graph().graph).has_value() == (select == "no"))
        line.empty() ? job.artifact.write(job.write) : job.write(line + '\n');
      return std::string();
    }
    if (!deleted_path.empty())
      adopt_deleted(job.artifact, deleted_path, tool.reading().limits,
                    [&](const std::string& note) { tool.say(note); });
    const Verdict verdict = verify_stage(job.artifact, job.context.threads, most_steps);
    all_passed = all_passed && verdict.passed;
    json ? job.artifact.write(job.write) : job.write(verdict.line + '\n');
    return json ? verdict.summary : "";
  };
  return tool.for_each_instance(argc, argv, verify,
                                [&](Output& /*output*/) { return all_passed ? exit_success : exit_no; });
}
