#pragma once

#include <optional>
#include <string>

#include "run/stages/options.hpp"

namespace ptolemaic {

/// When anytime work has done enough, short of a proof of the optimum. Either one ends it.
struct Targets {
  std::optional<Amount> at_most;
  std::optional<Amount> gap;

  void declare(OptionTable& options);
  /// Refuses a gap below 1.
  void validate() const;

  [[nodiscard]] bool are_met(const Amount& weight, const Amount& bound) const;
  /// Whether `at_most` suffices. Nothing if that is not decided, or was not asked.
  [[nodiscard]] std::optional<bool> suffices(const Amount& weight, const Amount& bound) const;
  /// That in words, to follow a summary.
  [[nodiscard]] std::string describe(const Amount& weight, const Amount& bound) const;
};

}  // namespace ptolemaic
