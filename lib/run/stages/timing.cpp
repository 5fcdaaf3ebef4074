#include "run/stages/timing.hpp"

#include "core/support/error.hpp"

namespace ptolemaic {

void Timing::declare(OptionTable& options, const std::string& limit_help) {
  options.option("--time-limit SECONDS", &limit, limit_help);
  options.option("--time-share X", &share,
                 "The limit is the whole pipe's, by the artifact's clock; take this share of what is left");
  options.option("--clock", &wants_clock, "Keep the artifact's clock running, as --time-share does");
}

void Timing::validate() const {
  if (share && !(*share > 0 && *share <= 1)) refuse("--time-share: {} is not above 0 and at most 1", *share);
  if (share && !limit) refuse("--time-share needs --time-limit, the time that is shared");
}

Timing::Deadlines Timing::deadlines(const Clock& clock, double arrived) const {
  const double end = (share ? clock.started : arrived) + limit.value_or(infinity);
  return {.stage = share ? std::min(end, now() + *share * (end - now())) : end, .run = end};
}

}  // namespace ptolemaic
