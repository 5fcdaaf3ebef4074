// What it takes to declare a tool. tools.hpp has the declarations.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "run/stages/stage_context.hpp"

namespace ptolemaic {

/// A file that a tool writes beside the artifact.
struct SideOutput {
  std::string flag;
  std::string path;            ///< Empty if there is none.
  bool marks_its_end = false;  ///< It may then come before the artifact on standard output.
};

/// What a tool's options ask of whoever runs it.
struct StageNeeds {
  double default_seconds = infinity;  ///< The time limit if none is given.
  SideOutput side_output = {};
  bool posts_progress = false;
  bool records_stats = false;
};

/// What a tool does to each artifact. The functions read the tool's options, so call them once those are set.
struct StageWork {
  /// Changes the artifact, and returns a line on what it did.
  std::function<std::string(Artifact&, const StageContext&)> run;
  /// It may refuse the options.
  std::function<StageNeeds()> needs = [] { return StageNeeds(); };
  bool may_post_progress = false;
};

struct Tool {
  /// Several files are read as one stream.
  enum class Inputs : std::uint8_t { graph, graphs, digraph, artifact, artifacts };
  enum class TimeUse : std::uint8_t {
    none,
    limited,  ///< It takes --time-limit, and answers a signal with its best so far.
    anytime,  ///< It also gains with more time, so it takes a share of a run's, and the targets.
  };

  std::string name;
  std::string job;
  std::vector<std::string> examples;
  Inputs inputs = Inputs::graph;
  bool takes_seed = false;
  bool takes_threads = false;
  TimeUse time_use = TimeUse::none;
  std::string time_limit_help = {};
  /// The part of a run's remaining time that it may take to solve one of the paper's LPs.
  double lp_share = 0;
  /// The sections that it may write, and those that it never reads. If it names any to write, the rest of a
  /// large artifact passes through as it arrives.
  std::vector<std::string_view> writes = {};
  std::vector<std::string_view> ignores = {};
  /// Declares the tool's own options, and returns its work. Null if it cannot be a stage inside the library.
  StageWork (*set_up)(OptionTable& options) = nullptr;
};

/// For a `set_up`: settings that live as long as the work that reads them.
template <typename Settings>
std::shared_ptr<const Settings> declared(OptionTable& options) {
  const auto settings = std::make_shared<Settings>();
  settings->declare(options);
  return settings;
}

/// The `set_up` of a stage that has no options.
template <std::string (*stage)(Artifact&)>
StageWork without_options(OptionTable& /*options*/) {
  return {.run = [](Artifact& artifact, const StageContext& /*context*/) { return stage(artifact); }};
}

}  // namespace ptolemaic
