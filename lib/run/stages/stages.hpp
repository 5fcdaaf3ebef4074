// Each tool's work on one artifact: read the sections, call the algorithm, write the section.
// Each returns a line on what it did.
#pragma once

#include "core/support/budget.hpp"
#include "files/artifact/artifact.hpp"

namespace ptolemaic {

/// What a stage knows of its surroundings.
struct StageContext {
  Budget budget;
  std::uint64_t seed = 1;
  unsigned threads = 1;
  Progress& progress;
  std::function<void(const std::string&)> warn;
};

struct ForbidSettings {
  std::string method = "auto";
  std::string mps_path;
};
std::string forbid_stage(Artifact& artifact, const ForbidSettings& settings);

std::string icd_stage(Artifact& artifact);

struct FvspSettings {
  std::string method = "auto";
  std::optional<double> epsilon;
  std::optional<double> alpha;
  std::optional<double> beta;
  std::optional<double> theta;
  bool random = false;
  std::string mps_path;
};
std::string fvsp_stage(Artifact& artifact, const FvspSettings& settings, const StageContext& context);

std::string lift_stage(Artifact& artifact);

struct ImproveSettings {
  std::optional<double> work;
  std::optional<double> patience;
};
std::string improve_stage(Artifact& artifact, const ImproveSettings& settings, const StageContext& context);

std::string prove_stage(Artifact& artifact, std::optional<double> least_progress,
                        const StageContext& context);

std::string exact_stage(Artifact& artifact, const StageContext& context);

}  // namespace ptolemaic
