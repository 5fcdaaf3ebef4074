// The command line of a tool that reads a stream of instances and writes a result for each. It makes the
// options from the tool's declaration, checks them, and hands over to instance_loop.hpp.
#pragma once

#include "run/cli/instance_loop.hpp"
#include "run/stages/tools.hpp"

namespace ptolemaic {

class StageTool : public Command {
 public:
  using Job = InstanceJob;

  explicit StageTool(const Tool& tool);

  /// With --keep-going, a file that is refused is reported and the next is read. The status is then 2.
  void add_keep_going();

  /// Has `set_up` called once the options are known. It may call the five functions below.
  void after_options(std::function<void()> set_up) { after_options_ = std::move(set_up); }
  void needs_whole_artifacts() { settings_.passage.reset(); }
  void writes_no_artifacts();
  /// A file that no output may replace. The path may be empty.
  void also_reads(const std::string& path) { side_input_ = path; }
  /// For a filter, since the one before it may have passed nothing.
  void takes_empty_input() { settings_.takes_empty_input = true; }
  /// Refuses a second instance, for this reason.
  void takes_one_instance(std::string reason) { settings_.single_instance_reason = std::move(reason); }

  [[nodiscard]] const ReadOptions& reading() const { return settings_.reading; }
  ReadOptions& reading() { return settings_.reading; }

  // Each of these parses the arguments, does the work, and returns the exit status.

  /// Calls `work` for each instance, and `finish` after the last.
  int for_each_instance(
      int argc, char** argv, const InstanceWork& work,
      const std::function<int(Output&)>& finish = [](Output& /*output*/) { return exit_success; });
  /// For a stage that changes the artifact and passes it on.
  int transform(int argc, char** argv,
                const std::function<std::string(Artifact&, const StageContext&)>& stage);
  /// For the work in the tool's declaration, with its options.
  int run_declared_work(int argc, char** argv);

 private:
  void complete_settings();
  void check_paths() const;

  Tool tool_;
  LoopSettings settings_;
  std::function<void()> after_options_;
  std::string only_input_ = "-";  ///< Of a tool that takes one file.
  std::string output_ = "-";
  bool writes_artifacts_ = true;
  std::string side_input_;
  SideOutput side_output_;
};

void write_artifact(const Artifact& artifact, Output& output);

}  // namespace ptolemaic
