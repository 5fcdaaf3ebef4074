#pragma once

#include "core/support/budget.hpp"
#include "files/artifact/artifact.hpp"
#include "run/stages/targets.hpp"

namespace ptolemaic {

/// What a stage knows of its surroundings.
struct StageContext {
  Budget budget;
  std::uint64_t seed = 1;
  unsigned threads = 1;
  Progress& progress;
  std::function<void(const std::string&)> warn;
  // For the anytime stages.
  Targets targets = {};
  std::string trace_path = {};
  double started = now();  ///< From when the trace counts its seconds.
};

}  // namespace ptolemaic
