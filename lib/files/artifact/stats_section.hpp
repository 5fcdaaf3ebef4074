// What --stats records: where the time went, what each technique gained, and where the gap lies.
#pragma once

#include <string>
#include <vector>

#include "files/artifact/clock_section.hpp"

namespace ptolemaic {

/// Weights and bounds are in the user's units, give or take rounding.
struct Stats {
  struct Stage {
    std::string name;
    double began = 0;  ///< On the artifact's clock.
    double ended = 0;
  };
  struct Technique {
    std::string name;
    double seconds = 0;
    double weight_gain = 0;
    double bound_gain = 0;
  };
  struct Piece {
    double vertices = 0;
    double edges = 0;
    double weight = 0;
    double bound = 0;
  };

  std::vector<Stage> stages;
  std::vector<Technique> techniques;
  std::vector<Piece> pieces;  ///< Those that are open, widest gap first.
  LastGain last_gain;

  /// Adds to the technique of this name, or else appends it.
  void add(const Technique& technique);
};

/// Whether the artifact has the section. An older one may have a key of its user's by that name.
bool has_stats(const Artifact& artifact);

/// Refuses an artifact that has none, and names the flag.
Stats read_stats(const Artifact& artifact);
void write_stats(Artifact& artifact, const Stats& stats);

/// A few lines for people.
std::string describe_stats(const Stats& stats);

}  // namespace ptolemaic
