#pragma once

#include "run/cli/command.hpp"
#include "run/stages/targets.hpp"

namespace ptolemaic {

struct RunSettings {
  std::vector<std::string> inputs;
  std::string output = "-";
  std::string pipeline = "default";
  std::optional<double> time_limit;
  Targets targets;
  std::string select;  ///< "yes", "no", or empty for no filter.
  std::string start;
  std::string trace;
  std::string without;
  std::string seed;
  std::string threads;
  std::string keep;
  bool json = false;
  bool is_timed = false;  ///< The artifacts get their seconds, and so differ from run to run.
  bool records_stats = false;
  bool shows_progress = false;
  bool keep_going = false;
  bool dry_run = false;
  bool list = false;
  bool verbose = false;
  ReadOptions reading;
};

/// Runs, prints or lists pipelines, and returns the exit status.
int run_pipeline(RunSettings settings, const Command& command);

}  // namespace ptolemaic
