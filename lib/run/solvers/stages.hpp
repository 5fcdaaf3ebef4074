// Each tool's work on one artifact: read the sections, call the algorithm, write the section.
// Each returns a line on what it did. tools.hpp joins each to its tool.
#pragma once

#include <array>

#include "run/stages/targets.hpp"
#include "run/stages/tools.hpp"

namespace ptolemaic {

struct ForbidSettings {
  std::string method = "auto";
  std::string lp_solver = "auto";
  std::string mps_path;

  void declare(OptionTable& options);
};
std::string forbid_stage(Artifact& artifact, const ForbidSettings& settings, const StageContext& context);

inline constexpr std::array<std::string_view, 6> fvsp_methods{"lp",    "local-ratio", "belief",
                                                              "exact", "given",       "auto"};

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

/// The flags of improve-solution, prove-bound and solve-exact. Each tool declares those that it has.
struct AnytimeSettings {
  std::optional<double> work;
  std::optional<double> patience;
  std::optional<double> least_progress;
  bool searches = false;
  std::string part;
  Targets targets;
  std::string trace_path;
  bool records_stats = false;
  std::vector<std::string> left_out;  ///< The techniques that --without names.
};
std::string improve_stage(Artifact& artifact, const AnytimeSettings& settings, const StageContext& context);
std::string prove_stage(Artifact& artifact, const AnytimeSettings& settings, const StageContext& context);
std::string exact_stage(Artifact& artifact, const AnytimeSettings& settings, const StageContext& context);

}  // namespace ptolemaic
