#include "run/runner/runner.hpp"

#include <poll.h>
#include <unistd.h>
#include <set>

#include "core/support/version.hpp"
#include "files/artifact/instance_reader.hpp"
#include "files/io/encoding.hpp"
#include "files/io/json_writer.hpp"
#include "run/cli/overwriting.hpp"
#include "run/cli/stage_tool.hpp"
#include "run/runner/installed.hpp"
#include "run/runner/processes.hpp"
#include "run/runner/results.hpp"

namespace ptolemaic {
namespace {

/// What it takes to repeat the run, beside the input.
std::string run_record(const RunSettings& settings, const Pipeline& pipeline, const PlanOptions& options) {
  JsonObject json;
  json.string("version", project_version).string("pipeline", as_utf8(settings.pipeline));
  json.raw("seed", std::to_string(parse_count(settings.seed).value_or(1)));
  if (const std::optional<double> limit = settings.time_limit ? settings.time_limit : pipeline.time_limit;
      limit && *limit < infinity)
    json.number("time_limit", *limit);
  std::vector<std::string> flags = options.read_arguments;
  std::ranges::copy(options.solver_arguments, std::back_inserter(flags));
  if (!flags.empty())
    json.list("flags", [&](auto next) {
      for (const std::string& flag : flags) next() += json_quoted(as_utf8(flag));
    });
  return json.finish();
}

PlanOptions plan_options(const RunSettings& settings, const Pipeline& pipeline, const Command& command) {
  settings.targets.validate();
  if (!settings.select.empty() && !settings.targets.at_most)
    refuse("--select needs --at-most K; to select the graphs that need no deletion, give --at-most 0");
  if (!settings.select.empty() && settings.dry_run)
    refuse("--dry-run: no shell pipe equals --select, which is the work of ptolemaic itself");
  for (const auto& [flag, value] :
       {std::pair("--seed", settings.seed), std::pair("--threads", settings.threads)}) {
    if (!value.empty() && !parse_count(value))
      refuse("{}: {} is not a whole number of 0 or more", flag, excerpt(value));
  }
  PlanOptions options{.read_arguments = command.read_arguments(),
                      .time_limit = settings.time_limit,
                      .seed = settings.seed,
                      .threads = settings.threads,
                      .keep = settings.keep};
  if (!settings.start.empty())
    options.read_arguments.insert(options.read_arguments.end(), {"--start", settings.start});
  for (const auto& [flag, value] :
       {std::pair("--at-most", settings.targets.at_most), std::pair("--gap", settings.targets.gap)}) {
    if (value) options.solver_arguments.insert(options.solver_arguments.end(), {flag, amount_text(*value)});
  }
  const auto warn = [&](const std::string& warning) { command.warn(warning); };
  if (const std::vector<std::string> left_out = techniques_in(settings.without, warn); !left_out.empty())
    options.solver_arguments.insert(options.solver_arguments.end(), {"--without", joined(left_out, ",")});
  options.read_arguments.insert(options.read_arguments.end(),
                                {"--run", run_record(settings, pipeline, options)});
  if (!settings.select.empty() && !settings.json) options.read_arguments.emplace_back("--keep-lines");
  if (!settings.select.empty()) options.read_arguments.emplace_back("--may-be-empty");
  if (settings.keep_going) options.read_arguments.emplace_back("--keep-going");
  if (settings.records_stats) options.solver_arguments.emplace_back("--stats");
  if (!settings.trace.empty())
    options.solver_arguments.insert(options.solver_arguments.end(), {"--trace", settings.trace});
  for (const std::string& input : settings.inputs) {
    if (input != "-" || settings.inputs.size() > 1)
      options.read_arguments.push_back(input.starts_with('-') && input != "-" ? "./" + input : input);
  }
  options.quiet_reader = command.quiet();
  options.quiet_stages = command.quiet() || !(settings.verbose || settings.dry_run);
  options.progress =
      settings.shows_progress || (!command.quiet() && !settings.dry_run && isatty(STDERR_FILENO) != 0);
  // The summary reads the clock too, but it must not reach a file of a run that is to repeat.
  const bool asks_for_times = settings.is_timed || settings.records_stats || !settings.trace.empty();
  options.keeps_clock = asks_for_times || (settings.keep.empty() && !settings.dry_run);
  options.is_supervised = !settings.dry_run;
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
    refuse_overwriting("--keep", launch.kept_path, settings.inputs, /*writes_artifacts=*/true);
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

void note_unused_flags(const RunSettings& settings, const std::vector<Launch>& launches,
                       const Command& command) {
  if (settings.time_limit && std::ranges::none_of(launches, &Launch::has_share))
    command.say("no stage of this pipeline takes a share of --time-limit, so the run ignores it");
  if ((settings.records_stats || !settings.without.empty() || settings.targets.gap) &&
      std::ranges::none_of(launches, &Launch::is_solver))
    command.warn("no stage of this pipeline has techniques, so the run ignores --stats, --without and --gap");
  const auto takes_seed = [](const Launch& launch) {
    return std::ranges::count(launch.arguments, "--seed") > 0;
  };
  if (!settings.seed.empty() && std::ranges::none_of(launches, takes_seed))
    command.say("no stage of this pipeline takes --seed, so the run ignores it");
}

/// Refuses what would only fail, or lose something, once the run is under way.
void check_files(const RunSettings& settings, const std::vector<Launch>& launches) {
  std::vector<std::string> read{settings.reading.weights_path, settings.reading.protect_path,
                                settings.pipeline};
  refuse_overwriting("-o", settings.output, settings.inputs, settings.json && settings.inputs.size() == 1);
  refuse_overwriting("-o", settings.output, read, /*writes_artifacts=*/false);
  for (const std::string& input : settings.inputs) {
    if (std::error_code error; settings.inputs.size() > 1 && !settings.keep_going && input != "-" &&
                               !std::filesystem::is_fifo(input, error))
      open_file(input);
  }
  if (!settings.start.empty() && settings.inputs.size() > 1)
    refuse("--start is an answer for one graph, but several files are named");
  if (settings.trace.empty()) return;
  if (settings.trace == "-" || is_same_output(settings.trace, settings.output))
    refuse("--trace needs a file of its own");
  if (settings.inputs.size() > 1) refuse("--trace is for one graph, but several files are named");
  if (std::ranges::none_of(launches, &Launch::is_solver))
    refuse("--trace: this pipeline has no stage that makes gains over time");
  read.insert(read.end(), {settings.inputs.front(), settings.start});
  refuse_overwriting("--trace", settings.trace, read, /*writes_artifacts=*/false);
}

}  // namespace

int run_pipeline(RunSettings settings, const Command& command) {
  if (settings.list) {
    write_file(settings.output, list_pipelines());
    return exit_success;
  }
  const Notes notes = [&](const std::string& note) { command.say(note); };
  if (settings.inputs.empty()) settings.inputs.emplace_back("-");
  const Pipeline pipeline = load_pipeline(settings.pipeline, notes);
  if (settings.time_limit || pipeline.time_limit) settings.is_timed = true;
  std::vector<Launch> launches = plan_launches(pipeline, plan_options(settings, pipeline, command));
  if (settings.keep_going) launches.front().harmless_status = exit_bad_input;
  if (settings.dry_run) {
    write_file("-", dry_run_line(settings, std::move(launches)));
    return exit_success;
  }

  if (settings.inputs.front() == "-" && isatty(STDIN_FILENO) != 0)
    refuse("name a graph file, or pipe one in; see ptolemaic --help");
  check_files(settings, launches);
  if (!settings.keep.empty()) prepare_keep_folder(settings, launches, command);
  note_unused_flags(settings, launches, command);

  StageWatch watch(launches);
  Results results(settings, command, watch);
  // Waiting for whatever feeds the pipe is not part of the run's time.
  if (pollfd input{STDIN_FILENO, POLLIN, 0}; settings.inputs.front() == "-") poll(&input, 1, -1);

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
    for (std::size_t stage = 0; stage < launches.size(); ++stage) {
      if (processes.failed(stage)) watch.excuse(stage);
    }
    const auto culprit = watch.garbled_output();
    const bool is_blamed = culprit && culprit->first < failure->stage;
    for (const std::string& warning : is_blamed ? std::vector{culprit->second} : watch.warnings())
      command.warn(warning);
    // A stage of the user's may have had reasons of its own.
    if (!is_blamed || !launches[failure->stage].is_own) command.warn(failure->message);
    return failure->status;
  }
  if (!garbled.empty()) fail("{}", garbled);
  return results.finish(now() - started, /*all_read=*/processes.exit_status_of(0) == exit_success);
}

}  // namespace ptolemaic
