#include "run/cli/stage_tool.hpp"

#include <unistd.h>

#include "core/support/parallel.hpp"
#include "files/artifact/stats_section.hpp"
#include "run/cli/overwriting.hpp"

namespace ptolemaic {

StageTool::StageTool(const Tool& tool) : Command(tool.name, tool.job, tool.examples), tool_(tool) {
  using enum Tool::Inputs;
  const bool reads_graph_files = tool.inputs != artifact && tool.inputs != artifacts;
  settings_.reading.digraph = tool.inputs == digraph;
  std::string help = "Artifacts from the stages before";
  if (tool.inputs == graph) help = "A graph file or artifacts";
  if (tool.inputs == graphs) help = "Graph files or artifacts";
  if (tool.inputs == digraph) help = "A file of a digraph, or artifacts";
  help += "; standard input if none or -";
  if (tool.inputs == graphs || tool.inputs == artifacts) {
    positionals("FILE", settings_.inputs, help);
  } else {
    option("FILE", &only_input_, help);
  }
  read_options(settings_.reading, reads_graph_files);
  if (!tool.writes.empty()) settings_.passage = Passage{.written = tool.writes, .unread = tool.ignores};
}

int StageTool::for_each_instance(int argc, char** argv, const InstanceWork& work,
                                 const std::function<int(Output&)>& finish) {
  if (tool_.takes_seed) option("--seed N", &settings_.seed, "Seed for the random choices (default: 1)");
  if (tool_.takes_threads) option("--threads N", &settings_.threads, "Threads to use (default: every core)");
  option("--supervised", &settings_.is_supervised,
         "Leave empty input and signals to the caller to report, as ptolemaic does for its stages");
  option("-o,--output FILE", &output_, "Write here, whole or not at all, instead of to standard output");
  return run(argc, argv, [&]() -> int {
    complete_settings();
    InstanceLoop loop(*this, settings_);
    check_paths();
    Output output(output_);
    const bool all_read = loop.run(work, output);
    if (!all_read && loop.finished_instances() == 0) return exit_bad_input;
    const int status = finish(output);
    output.commit();
    return all_read ? status : exit_bad_input;
  });
}

int StageTool::transform(int argc, char** argv,
                         const std::function<std::string(Artifact&, const StageContext&)>& stage) {
  return for_each_instance(argc, argv, [&](const Job& job) {
    std::string summary = stage(job.artifact, job.context);
    if (settings_.timing.keeps_clock()) write_clock(job.artifact, job.context.clock);
    job.artifact.write(job.write);
    return summary;
  });
}

int StageTool::run_declared_work(int argc, char** argv) {
  settings_.is_timed = tool_.time_use != Tool::TimeUse::none;
  if (settings_.is_timed) settings_.timing.declare(*this, tool_.time_limit_help);
  const StageWork work = tool_.set_up(*this);
  bool forces_progress = false;
  bool prints_stats = false;
  if (work.may_post_progress)
    option("--progress", &forces_progress,
           "Show the weight and the bound as they change, also in a file or with --quiet");
  after_options([&] {
    const StageNeeds needs = work.needs();
    settings_.shows_progress =
        needs.posts_progress && (forces_progress || (!quiet() && isatty(STDERR_FILENO) != 0));
    prints_stats = needs.records_stats && !settings_.is_supervised;
    if (needs.records_stats) settings_.timing.wants_clock = true;
    settings_.timing.validate();
    if (!settings_.timing.limit) settings_.timing.limit = needs.default_seconds;
    side_output_ = needs.side_output;
    if (!side_output_.path.empty()) takes_one_instance(side_output_.flag + " is for one graph");
  });
  return transform(argc, argv, [&](Artifact& artifact, const StageContext& context) {
    std::string summary = work.run(artifact, context);
    if (prints_stats) warn("stats\n" + describe_stats(read_stats(artifact)));
    return summary;
  });
}

void StageTool::add_keep_going() {
  option("--keep-going", &settings_.keeps_going,
         "Report a file that cannot be read, go on, and exit with 2 at the end");
}

void StageTool::writes_no_artifacts() {
  writes_artifacts_ = false;
  needs_whole_artifacts();
}

void StageTool::complete_settings() {
  constexpr std::uint64_t most_threads = 1024;
  if (settings_.threads > most_threads)
    refuse("--threads: {} is too many; the most is {}", settings_.threads, most_threads);
  if (settings_.threads == 0) settings_.threads = available_cores();
  if (settings_.inputs.empty()) settings_.inputs.push_back(only_input_);
  if (after_options_) after_options_();
}

/// Refuses files that would clash, before any work is done.
void StageTool::check_paths() const {
  const std::vector<std::string>& inputs = settings_.inputs;
  std::vector<std::string> read{reading().weights_path, reading().protect_path, side_input_};
  const bool graph_is_piped = std::ranges::count(inputs, "-") > 0;
  if (std::ranges::count(read, "-") + (graph_is_piped ? 1 : 0) > 1)
    refuse("only one of the graph, --weights and the other files can come from standard input");
  refuse_overwriting("-o", output_, inputs, /*writes_artifacts=*/writes_artifacts_);
  refuse_overwriting("-o", output_, read, /*writes_artifacts=*/false);
  read.insert(read.end(), inputs.begin(), inputs.end());

  const auto& [flag, path, marks_its_end] = side_output_;
  if (path.empty()) return;
  refuse_overwriting(flag, path, read, /*writes_artifacts=*/false);
  if (is_same_output(path, output_) && !(path == "-" && marks_its_end))
    refuse("{} and the artifact cannot both go to {}", flag, path == "-" ? "standard output" : excerpt(path));
  static_cast<void>(Output(path));  // Better to hear now that it cannot be written.
}

void write_artifact(const Artifact& artifact, Output& output) {
  artifact.write([&](std::string_view part) { output.write(part); });
}

}  // namespace ptolemaic
