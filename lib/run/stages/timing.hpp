#pragma once

#include "files/artifact/clock_section.hpp"
#include "run/stages/options.hpp"

namespace ptolemaic {

/// The flags that give a stage its time.
struct Timing {
  std::optional<double> limit;
  std::optional<double> share;
  bool wants_clock = false;

  void declare(OptionTable& options, const std::string& limit_help);
  /// Refuses a share that is none.
  void validate() const;

  [[nodiscard]] bool keeps_clock() const { return wants_clock || share; }

  struct Deadlines {
    double stage;
    double run;  ///< For work that is worth more than what the later stages would do with the time.
  };
  /// For an instance that `arrived` then. What an earlier stage did not use passes to the later ones, and so
  /// does what it overran.
  [[nodiscard]] Deadlines deadlines(const Clock& clock, double arrived) const;
};

}  // namespace ptolemaic
