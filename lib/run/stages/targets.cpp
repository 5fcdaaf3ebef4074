#include "run/stages/targets.hpp"

#include "core/support/error.hpp"

namespace ptolemaic {

void Targets::declare(OptionTable& options) {
  options.option("--at-most K", &at_most, "Stop at an answer of weight K or less, or at a bound above K");
  options.option("--gap X", &gap, "Stop once the weight is at most X times the bound, such as 1.05");
}

void Targets::validate() const {
  if (gap && *gap < 1)
    refuse("--gap: {} is below 1; it is the weight over the bound, so 5% is 1.05", readable(*gap));
}

bool Targets::are_met(const Amount& weight, const Amount& bound) const {
  return suffices(weight, bound).has_value() || (gap && weight <= *gap * bound);
}

std::optional<bool> Targets::suffices(const Amount& weight, const Amount& bound) const {
  if (!at_most || (weight > *at_most && bound <= *at_most)) return std::nullopt;
  return weight <= *at_most;
}

std::string Targets::describe(const Amount& weight, const Amount& bound) const {
  if (!at_most) return "";
  const std::optional<bool> answer = suffices(weight, bound);
  const std::string limit = readable(*at_most);
  return !answer   ? fmt::format("; undecided whether {} suffices", limit)
         : *answer ? fmt::format("; yes, {} suffices", limit)
                   : fmt::format("; no, more than {} is needed", limit);
}

}  // namespace ptolemaic
