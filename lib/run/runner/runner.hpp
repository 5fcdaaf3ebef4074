#pragma once

#include "run/cli/command.hpp"

namespace ptolemaic {

struct RunSettings {
  std::string input = "-";
  std::string output = "-";
  std::string pipeline = "default";
  std::optional<double> time_limit;
  std::string seed;
  std::string threads;
  std::string keep;
  bool json = false;
  bool dry_run = false;
  bool list = false;
  bool verbose = false;
  ReadOptions reading;
};

/// Runs, prints or lists pipelines, and returns the exit status.
int run_pipeline(const RunSettings& settings, const Command& command);

}  // namespace ptolemaic
