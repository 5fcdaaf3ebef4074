#include "run/runner/runner.hpp"

#include <poll.h>
#include <unistd.h>
#include <set>

#include "files/artifact/instance_reader.hpp"
#include "files/artifact/stop.hpp"
#include "run/cli/overwriting.hpp"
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

/// Makes the folder, and says which of its files could be mistaken for this run's.
void prepare_keep_folder(const RunSettings& settings, const std::vector<Launch>& launches,
                         const Command& command) {
  std::error_code error;
  if (!std::filesystem::create_directories(settings.keep, error) && error)
    refuse("--keep: cannot make the folder {}: {}", excerpt(settings.keep), error.message());
  std::set<std::string> staying;
  for (const auto& entry : std::filesystem::directory_iterator(settings.keep, error)) {
    const std::string name = entry.path().filename();
    if (name.ends_with(".json") && parse_count(name.substr(0, name.find('-')))) staying.insert(name);
  }
  std::size_t replaced = 0;
  for (const Launch& launch : launches) {
    refuse_overwriting("--keep", launch.kept_path, {settings.input}, true);
    replaced += staying.erase(std::filesystem::path(launch.kept_path).filename());
  }
  if (replaced > 0)
    command.say(fmt::format("--keep: {} of an earlier run will each be replaced when its stage has finished",
                            counted(replaced, "file")));
  if (!staying.empty())
    command.warn(fmt::format("--keep: {} of an earlier run will stay in {}, such as {}",
                             counted(staying.size(), "file"), excerpt(settings.keep),
                             excerpt(*staying.begin())));
}

/// Writes the results. One graph gets a label a line, and each graph of a stream gets one line.
class Results {
 public:
  Results(const RunSettings& settings, const Command& command, StageWatch& watch)
      : settings_(settings), command_(command), watch_(watch), output_(settings.output) {}

  void read_all(InstanceReader& reader) {
    Passage passage{.writes_artifact = settings_.json};
    passage.unread = {"forbid", "icd", "fvsp", "certificate", "proof"};
    while (const std::optional<Artifact> artifact = reader.next(passage)) {
      const Section verdict = artifact->section("verdict");
      message_ = verdict["message"].string();
      ++count_;
      watch_.note_result(*artifact);
      note_stop(*artifact);
      if (!verdict[class_name(artifact->graph_class())].boolean() || !verdict["valid"].boolean()) {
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
    const std::vector<std::string> warnings = watch_.warnings();
    for (const std::string& warning : warnings) command_.warn(warning);
    std::string summary = count_ == 1 ? message_ : fmt::format("{} graphs, every answer verified", count_);
    if (stop_) summary += fmt::format("; {}", describe_stop(*stop_));
    if (const std::string standing = watch_.standing_for_input(); !standing.empty())
      summary += "; " + standing;
    summary += fmt::format(" [{:.2f} s]", seconds);
    if (all_passed_) warnings.empty() ? command_.say(summary) : command_.warn(summary);
    return all_passed_ ? exit_success : exit_no;
  }

 private:
  /// Of a stream, the summary gives the weightiest reason short of a proof.
  void note_stop(const Artifact& artifact) {
    const std::optional<Stop> stop =
        artifact.has("solution") ? read_stop(artifact.section("solution")) : std::nullopt;
    if (stop != Stop::proven) stop_ = std::max(stop_, stop);
  }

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
  StageWatch& watch_;
  Output output_;
  std::string message_;
  std::optional<Stop> stop_;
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
  refuse_overwriting("-o", settings.output, {settings.input}, settings.json);
  refuse_overwriting("-o", settings.output, {settings.reading.weights_path, settings.pipeline}, false);
  if (!settings.keep.empty()) prepare_keep_folder(settings, launches, command);
  if (settings.time_limit &&
      std::ranges::all_of(launches, [](const Launch& launch) { return launch.time_share.empty(); })) {
    command.say("no stage of this pipeline takes a share of --time-limit, so the run ignores it");
  }

  StageWatch watch(launches);
  Results results(settings, command, watch);
  // Waiting for whatever feeds the pipe is not part of the time limit.
  if (pollfd input{STDIN_FILENO, POLLIN, 0}; settings.input == "-") poll(&input, 1, -1);

  const double started = now();
  Processes processes(launches, watch);
  InstanceReader reader(processes.take_output(), "the last stage's output", {.limits = {.bytes = UINT64_MAX}},
                        notes);
  std::string garbled;
  try {
    results.read_all(reader);
  } catch (const Refusal& error) {
    garbled = error.what();  // A stage died while it wrote, and its failure is the one to report.
  }
  if (results.stopped_early()) return exit_no;
  if (const auto failure = processes.wait()) {
    const auto culprit = watch.garbled_output();
    const bool is_blamed = culprit && culprit->first < failure->stage;
    for (const std::string& warning : is_blamed ? std::vector{culprit->second} : watch.warnings())
      command.warn(warning);
    // A stage of the user's may have had reasons of its own.
    if (!is_blamed || !launches[failure->stage].is_own) command.warn(failure->message);
    return failure->status;
  }
  if (!garbled.empty()) fail("{}", garbled);
  return results.finish(now() - started);
}

}  // namespace ptolemaic
