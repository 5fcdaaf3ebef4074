#include "run/runner/plan.hpp"

#include <unistd.h>

#include <algorithm>
#include <sstream>

#include "core/support/error.hpp"
#include "core/support/text.hpp"
#include "run/cli/command.hpp"
#include "run/pipeline/schedule.hpp"
#include "run/runner/installed.hpp"

namespace ptolemaic {
namespace {

namespace fs = std::filesystem;

bool is_executable(const fs::path& path) {
  std::error_code error;
  return fs::is_regular_file(path, error) && access(path.c_str(), X_OK) == 0;
}

std::string find_executable(const Pipeline& pipeline, const Stage& stage) {
  const std::string place = fmt::format("{}:{}", pipeline.name, stage.line);
  if (stage.run.find('/') != std::string::npos) {
    const fs::path path = fs::absolute(pipeline.folder / stage.run);
    if (std::error_code error; !fs::exists(path, error))
      refuse("{}: no executable {}; a path is relative to the pipeline's file", place, excerpt(stage.run));
    if (!is_executable(path)) refuse("{}: {} is not executable; try chmod +x", place, excerpt(stage.run));
    return fs::canonical(path.parent_path()) / path.filename();
  }
  if (is_executable(tools_folder() / stage.run)) return tools_folder() / stage.run;
  const char* const search_path = std::getenv("PATH");
  std::istringstream folders(search_path == nullptr ? "" : search_path);
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (is_executable(fs::path(folder) / stage.run)) return fs::absolute(fs::path(folder) / stage.run);
  }
  refuse(
      "{}: no executable {} beside ptolemaic or on PATH; arguments make \"run\" a list or go under \"with\", "
      "and a file beside the "
      "pipeline is \"./name\"",
      place, excerpt(stage.run));
}

Launch launch_of(const Pipeline& pipeline, const ScheduledStage& scheduled, const PlanOptions& options,
                 bool first) {
  const Stage& stage = scheduled.stage;
  const Tool* const tool = scheduled.tool;
  Launch launch{.name = fs::path(stage.run).filename(),
                .arguments = {find_executable(pipeline, stage)},
                .has_share = scheduled.has_share,
                .is_own = tool != nullptr,
                .rewrites = stage.rewrites};
  if (launch.name == "verify-ptolemaic") launch.harmless_status = exit_no;
  auto& arguments = launch.arguments;
  for (const std::string& argument : stage.arguments) {
    std::error_code error;
    const bool is_beside = fs::is_regular_file(pipeline.folder / argument, error);
    arguments.push_back(is_beside ? fs::absolute(pipeline.folder / argument).lexically_normal().string()
                                  : argument);
    // An interpreter's script says more than the interpreter.
    if (is_beside && !launch.is_own && launch.name == fs::path(stage.run).filename())
      launch.name = fs::path(argument).filename();
  }
  for (const auto& [key, value] : stage.options) {
    arguments.push_back("--" + key);
    if (value) arguments.push_back(*value);
  }
  if (!launch.is_own) return launch;
  launch.is_solver = tool->time_use == Tool::TimeUse::anytime;
  if (launch.is_solver) std::ranges::copy(options.solver_arguments, std::back_inserter(arguments));
  if (tool->takes_seed && !options.seed.empty()) arguments.insert(arguments.end(), {"--seed", options.seed});
  if (tool->takes_threads && !options.threads.empty())
    arguments.insert(arguments.end(), {"--threads", options.threads});
  if (first ? options.quiet_reader : options.quiet_stages) arguments.emplace_back("--quiet");
  if (scheduled.is_anytime && options.progress) arguments.emplace_back("--progress");
  if (options.keeps_clock && (first || (launch.is_solver && !launch.has_share)))
    arguments.emplace_back("--clock");
  if (options.is_supervised && !first) arguments.emplace_back("--supervised");
  // The later stages must accept whatever size the first did.
  const auto& reading = options.read_arguments;
  for (std::size_t i = 0; i < reading.size(); ++i) {
    if (first || reading[i] == "--max-bytes" || (i > 0 && reading[i - 1] == "--max-bytes"))
      arguments.push_back(reading[i]);
  }
  return launch;
}

}  // namespace

std::vector<Launch> plan_launches(const Pipeline& pipeline, const PlanOptions& options) {
  std::vector<Launch> launches;
  for (const ScheduledStage& scheduled : schedule(pipeline, options.time_limit)) {
    Launch launch = launch_of(pipeline, scheduled, options, launches.empty());
    if (!options.keep.empty())
      launch.kept_path = fs::path(options.keep) / fmt::format("{}-{}.json", launches.size(), launch.name);
    launches.push_back(std::move(launch));
  }
  return launches;
}

std::string shell_quoted(const std::string& word) {
  const auto is_safe = [](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 ||
           std::string_view("-_./,:+@%").find(c) != std::string_view::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, is_safe)) return word;
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + '\'';
}

std::string as_shell_pipe(const std::vector<Launch>& launches) {
  std::vector<std::string> commands;
  for (const Launch& launch : launches) {
    std::vector<std::string> words;
    std::ranges::transform(launch.arguments, std::back_inserter(words), shell_quoted);
    commands.push_back(joined(words, " "));
    if (!launch.kept_path.empty()) commands.push_back("tee -- " + shell_quoted(launch.kept_path));
  }
  return joined(commands, " | ");
}

}  // namespace ptolemaic
