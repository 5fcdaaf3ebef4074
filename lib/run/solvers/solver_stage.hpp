// The solver as a stage: it goes on from what the artifact holds, and writes back what is better.
#pragma once

#include "run/solvers/stages.hpp"
#include "solve/solver/solver.hpp"

namespace ptolemaic {

struct Preset {
  std::string_view tool;
  Techniques techniques;
  SolverOptions options = {};  ///< But for the time, the seed and the threads, which the context gives.
  /// If not, an answer that it makes for itself stays its own, and a given one only gets the new bound.
  bool writes_answer = true;
  bool owes_certificate = false;  ///< Even if the artifact has a proof.
};

/// Returns the stage's line on the gap.
std::string run_preset(Artifact& artifact, const Preset& preset, const AnytimeSettings& settings,
                       const StageContext& context);

}  // namespace ptolemaic
