#pragma once

#include "files/artifact/instance_reader.hpp"
#include "files/io/output.hpp"
#include "run/cli/command.hpp"
#include "run/cli/time_ledger.hpp"
#include "run/stages/tools.hpp"

namespace ptolemaic {

/// A tool that reads a stream of instances and writes a result for each.
class StageTool : public Command {
 public:
  /// What a tool's work is given.
  struct Job {
    Artifact& artifact;
    const std::function<void(std::string_view)>& write;  ///< To the output.
    const StageContext& context;
    InstanceReader& reader;
    const std::string& path;  ///< Of the input.
  };

  /// One of the tools of tools.cpp, with the options that its declaration asks for.
  explicit StageTool(std::string_view name) : StageTool(*find_tool(name)) {}

  /// Declares the options of the tool's work, and runs that on each instance.
  int run_declared_work(int argc, char** argv);

  /// With --keep-going, a file that is refused is reported and the next is read. The status is then 2.
  void add_keep_going();

  // What only the options show, for `after_options` to say.
  void needs_whole_artifacts() { passage_.reset(); }
  void writes_no_artifacts() {
    writes_artifacts_ = false;
    needs_whole_artifacts();
  }
  void also_reads(const std::string& path) { side_input_ = path; }

  /// Refuses a second instance once `reason` is not empty.
  void single_instance_if(std::function<std::string()> reason) { single_reason_ = std::move(reason); }

  [[nodiscard]] const ReadOptions& reading() const { return reading_; }

  /// Has `set_up` called once the options are known.
  void after_options(std::function<void()> set_up) { after_options_ = std::move(set_up); }

  /// Calls `work` for each instance, and `finish` after the last. `work` returns a line for standard error.
  int for_each_instance(
      int argc, char** argv, const std::function<std::string(const Job&)>& work,
      const std::function<int(Output&)>& finish = [](Output& /*output*/) { return exit_success; });
  /// The same for a stage that changes the artifact and passes it on.
  int transform(int argc, char** argv,
                const std::function<std::string(Artifact&, const StageContext&)>& stage);

 private:
  explicit StageTool(const Tool& tool);

  bool read_inputs(Output& output, const std::function<std::string(const Job&)>& work);
  void read_input(const std::string& path, Output& output,
                  const std::function<std::string(const Job&)>& work);
  bool work_on_next(InstanceReader& reader, const std::string& path, Output& output,
                    const std::function<std::string(const Job&)>& work);
  std::optional<Artifact> read_next(InstanceReader& reader, const Passage& passage);
  [[nodiscard]] bool was_interrupted_on_pipe() const { return reads_pipe_ && *interrupted_; }
  void check_paths() const;
  [[nodiscard]] std::pair<Budget, double> budget_for(double arrived) const;

  const Tool& tool_;
  TimeLedger ledger_;
  ReadOptions reading_;
  std::string input_ = "-";
  std::vector<std::string> inputs_;
  std::string output_ = "-";
  std::uint64_t seed_ = 1;
  std::uint64_t threads_ = 0;
  std::optional<double> time_limit_;
  bool force_progress_ = false;
  bool keeps_going_ = false;
  std::function<double()> default_seconds_;
  bool is_interruptible_ = false;
  bool shows_progress_ = false;
  bool writes_artifacts_ = true;
  std::string side_input_;
  struct {
    std::string flag;
    std::string path;
  } side_output_;
  Targets targets_;
  std::string trace_path_;
  std::function<std::string()> single_reason_;
  std::function<void()> after_options_;
  std::optional<Passage> passage_;
  std::function<void(const SharedGraph&, const StageContext&)> on_early_graph_;
  const std::atomic<bool>* interrupted_ = nullptr;
  bool reads_pipe_ = false;  ///< Of a shell, and not of the runner.
  std::atomic<bool> is_reading_ = true;
  std::size_t instances_ = 0;  ///< With the one at work.
  std::size_t finished_instances_ = 0;
};

/// The whole main of a tool that has no options beside its declared ones.
int run_stage_tool(std::string_view name, int argc, char** argv);

void write_artifact(const Artifact& artifact, Output& output);

}  // namespace ptolemaic
