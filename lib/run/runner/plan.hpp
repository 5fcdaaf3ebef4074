#pragma once

#include "run/pipeline/pipeline.hpp"

namespace ptolemaic {

/// One process of a run.
struct Launch {
  std::string name;
  std::vector<std::string> arguments;  ///< The first is the executable's path.
  bool has_share = false;              ///< Of the run's time limit.
  std::string kept_path;               ///< Where its output is copied, if anywhere.
  bool is_own = true;                  ///< One of the project's tools.
  bool rewrites = false;
  bool is_solver = false;
  int harmless_status = 0;  ///< An exit status that is part of its result, and no failure.
};

/// What the caller asks of every stage that can take it.
struct PlanOptions {
  std::vector<std::string> read_arguments;  ///< For read-graph, with the input last.
  std::optional<double> time_limit;
  std::string seed;
  std::string threads;
  std::string keep;
  std::vector<std::string> solver_arguments = {};  ///< For the anytime stages.
  bool quiet_reader = false;
  bool quiet_stages = false;
  bool progress = false;
  bool keeps_clock = false;
  bool is_supervised = false;
};

/// The processes for a pipeline, from read-graph to verify-ptolemaic, which are added if they are missing.
/// Refuses a missing executable, with its line.
std::vector<Launch> plan_launches(const Pipeline& pipeline, const PlanOptions& options);

/// The launches as one line for a POSIX shell.
std::string as_shell_pipe(const std::vector<Launch>& launches);
std::string shell_quoted(const std::string& word);

}  // namespace ptolemaic
