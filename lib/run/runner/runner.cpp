#include "run/runner/runner.hpp"

#include <poll.h>
#include <unistd.h>

#include "files/artifact/instance_reader.hpp"
#include "run/cli/stage_tool.hpp"
#include "run/runner/installed.hpp"
#include "run/runner/processes.hpp"

namespace ptolemaic {
namespace {

PlanOptions plan_options(const RunSettings& settings, const Command& command) {
  for (const auto& [flag, value] :
       {std::pair("--seed", settings.seed), std::pair("--threads", settings.threads)}) {
    if (!value.empty() && !parse_count(value))
      refuse("{}: {} is not a whole number of 0 or more", flag, excerpt(value));
  }
  PlanOptions options{command.read_arguments(), settings.time_limit, settings.seed, settings.threads,
                      settings.keep};
  if (settings.input != "-")
    options.read_arguments.push_back(settings.input.starts_with('-') ? "./" + settings.input
                                                                     : settings.input);
  options.quiet_reader = command.quiet();
  options.quiet_stages = command.quiet() || !(settings.verbose || settings.dry_run);
  options.progress = !command.quiet() && !settings.dry_run && isatty(STDERR_FILENO) != 0;
  return options;
}

std::string dry_run_line(const RunSettings& settings, std::vector<Launch> launches) {
  if (!settings.json) launches.push_back({.arguments = {tools_folder() / "show-artifact", "--as", "labels"}});
  if (settings.output != "-")
    launches.back().arguments.insert(launches.back().arguments.end(), {"-o", settings.output});
  return (settings.keep.empty() ? "" : fmt::format("mkdir -p -- {} && ", shell_quoted(settings.keep))) +
         as_shell_pipe(launches) + '\n';
}

/// Writes the results. One graph gets a label a line, and each graph of a stream gets one line.
class Results {
 public:
  Results(const RunSettings& settings, const Command& command)
      : settings_(settings), command_(command), output_(settings.output) {}

  void read_all(InstanceReader& reader) {
    Passage passage{.writes_artifact = settings_.json};
    passage.unread = {"forbid", "icd", "fvsp", "certificate"};
    while (const std::optional<Artifact> artifact = reader.next(passage)) {
      const Section verdict = artifact->section("verdict");
      message_ = verdict["message"].string();
      ++count_;
      if (!verdict["ptolemaic"].boolean() || !verdict["valid"].boolean()) {
        command_.warn(count_ > 1 ? fmt::format("instance {}: {}", count_, message_) : message_);
        all_passed_ = false;
        if (!settings_.json) return;  // An answer that failed its check is never printed.
      }
      if (settings_.json) {
        write_artifact(*artifact, output_);
      } else {
        write_labels(*artifact, count_ > 1 || reader.has_more());
      }
      output_.flush();
    }
  }

  [[nodiscard]] bool stopped_early() const { return !all_passed_ && !settings_.json; }

  int finish(double seconds) {
    if (count_ == 0)
      fail("no result came out of the pipeline; a stage must write one artifact for each that it reads");
    output_.commit();
    if (all_passed_)
      command_.say(fmt::format(
          "{} [{:.2f} s]", count_ == 1 ? message_ : fmt::format("{} graphs, every answer verified", count_),
          seconds));
    return all_passed_ ? exit_success : exit_no;
  }

 private:
  void write_labels(const Artifact& artifact, bool one_line) {
    Labels labels;
    artifact.section("graph")["labels"].for_each_string(
        [&](std::string_view label) { labels.push_back(label); });
    const Vertices deleted = artifact.has("solution")
                                 ? artifact.section("solution")["deleted"].indices(labels.size(), "vertices")
                                 : Vertices();
    if (one_line) return output_.write(spell_out(labels, deleted) + '\n');
    for (const Vertex v : deleted) output_.write(label_as_line(labels[v]) + '\n');
  }

  const RunSettings& settings_;
  const Command& command_;
  Output output_;
  std::string message_;
  std::size_t count_ = 0;
  bool all_passed_ = true;
};

}  // namespace

int run_pipeline(const RunSettings& settings, const Command& command) {
  if (settings.list) return write_file(settings.output, list_pipelines()), exit_success;
  const Notes notes = [&](const std::string& note) { command.say(note); };
  std::vector<Launch> launches =
      plan_launches(load_pipeline(settings.pipeline, notes), plan_options(settings, command));
  if (settings.dry_run) return write_file("-", dry_run_line(settings, std::move(launches))), exit_success;

  if (settings.input == "-" && isatty(STDIN_FILENO) != 0)
    refuse("name a graph file, or pipe one in; see ptolemaic --help");
  if (std::error_code error;
      !settings.keep.empty() && !std::filesystem::create_directories(settings.keep, error) && error) {
    refuse("--keep: cannot make the folder {}: {}", excerpt(settings.keep), error.message());
  }
  Results results(settings, command);
  // Waiting for whatever feeds the pipe is not part of the time limit.
  if (pollfd input{STDIN_FILENO, POLLIN, 0}; settings.input == "-") poll(&input, 1, -1);

  const double started = now();
  Processes processes(std::move(launches));
  InstanceReader reader(processes.take_output(), "the last stage's output", {.limits = {.bytes = UINT64_MAX}},
                        notes);
  std::string garbled;
  try {
    results.read_all(reader);
  } catch (const Refusal& error) {
    garbled = error.what();  // A stage died while it wrote, and its failure is the one to report.
  }
  if (results.stopped_early()) return exit_no;
  if (const auto failure = processes.wait()) return command.warn(failure->message), failure->status;
  if (!garbled.empty()) fail("{}", garbled);
  return results.finish(now() - started);
}

}  // namespace ptolemaic
