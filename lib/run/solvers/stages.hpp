// Each tool's work on one artifact: read the sections, call the algorithm, write the section.
// Each returns a line on what it did. tools.hpp joins each to its tool.
#pragma once

#include "run/stages/tools.hpp"
#include "solve/bound/prove.hpp"
#include "solve/search/improve.hpp"

namespace ptolemaic {

struct ForbidSettings {
  std::string method = "auto";
  std::string lp_solver = "auto";
  std::string mps_path;

  void declare(OptionTable& options);
};
std::string forbid_stage(Artifact& artifact, const ForbidSettings& settings, const StageContext& context);

struct FvspSettings {
  std::string method = "auto";
  std::string lp_solver = "auto";
  std::optional<double> epsilon;
  std::optional<double> alpha;
  std::optional<double> beta;
  std::optional<double> theta;
  bool random = false;
  std::string mps_path;

  void declare(OptionTable& options);
};
std::string fvsp_stage(Artifact& artifact, const FvspSettings& settings, const StageContext& context);

struct ImproveSettings {
  std::optional<double> work;
  std::optional<double> patience;

  void declare(OptionTable& options);
  /// The time limit if none is given.
  [[nodiscard]] double default_seconds() const { return work ? infinity : 10; }
};
std::string improve_stage(Artifact& artifact, const ImproveSettings& settings, const StageContext& context);

struct ProveSettings {
  static constexpr double default_seconds = 10;
  std::optional<double> least_progress;
  bool searches = false;

  void declare(OptionTable& options);
};
std::string prove_stage(Artifact& artifact, const ProveSettings& settings, const StageContext& context);

struct ExactSettings {
  std::string part;

  void declare(OptionTable& options);
};
std::string exact_stage(Artifact& artifact, const ExactSettings& settings, const StageContext& context);

}  // namespace ptolemaic
