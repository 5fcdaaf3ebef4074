// What --stats records: where the time went, what each technique gained, and where the gap lies.
#pragma once

#include <string>
#include <vector>

#include "core/evidence/records.hpp"
#include "core/weights/exact_weights.hpp"
#include "files/artifact/clock_section.hpp"

namespace ptolemaic {

/// Weights and bounds are in the user's units, give or take rounding.
struct Stats {
  struct Stage {
    std::string name;
    double began = 0;  ///< On the artifact's clock.
    double ended = 0;
  };

  std::vector<Stage> stages;
  std::vector<TechniqueRecord> techniques;
  std::vector<PieceGap> pieces;  ///< Those that are open, widest gap first.
  LastGain last_gain;

  /// Adds what the solver says, in the working `weights`. Its pieces, if it has any, replace those that are
  /// there.
  void add(std::vector<TechniqueRecord> records, std::vector<PieceGap> gaps, const ExactWeights& weights);
};

/// Whether the artifact has the section. An older one may have a key of its user's by that name.
bool has_stats(const Artifact& artifact);

/// Refuses an artifact that has none, and names the flag.
Stats read_stats(const Artifact& artifact);
void write_stats(Artifact& artifact, const Stats& stats);

/// A few lines for people.
std::string describe_stats(const Stats& stats);

}  // namespace ptolemaic
