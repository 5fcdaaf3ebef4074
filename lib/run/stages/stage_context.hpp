#pragma once

#include "core/support/budget.hpp"
#include "files/artifact/clock_section.hpp"
#include "run/stages/options.hpp"

namespace ptolemaic {

/// What a stage knows of its surroundings.
struct StageContext {
  Budget budget;
  std::uint64_t seed = 1;
  unsigned threads = 1;
  Progress& progress;
  std::function<void(const std::string&)> warn;
  Clock& clock;
  Budget run_budget = budget;  ///< Longer than `budget` if the stage has a share of a pipe's time.
};

}  // namespace ptolemaic
