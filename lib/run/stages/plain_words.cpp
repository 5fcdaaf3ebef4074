#include "run/stages/plain_words.hpp"

#include <fmt/format.h>

namespace ptolemaic {
namespace {

/// Rounded up, so that it never flatters, and with more digits the nearer it is to 1.
std::string factor_text(const Amount& factor) {
  double scale = 100;
  while (scale < 1e6 && (factor - 1) * scale < 10) scale *= 10;
  return readable(Amount(ceiling_of(factor * scale)) / scale);
}

}  // namespace

std::string describe_gap(const Amount& weight, const Amount& lower_bound) {
  if (lower_bound >= weight) return fmt::format("weight {}, optimal", readable(weight));
  if (lower_bound <= 0) return fmt::format("weight {}, with no lower bound yet", readable(weight));
  return fmt::format("weight {}, at most {} times the optimum, which is at least {}", readable(weight),
                     factor_text(weight / lower_bound), readable(lower_bound));
}

std::string describe_answer(std::size_t deleted, const std::string& all, const Amount& weight,
                            const Amount& lower_bound, const Amount& confirmed) {
  if (deleted == 0) return "nothing needs to be deleted: weight 0, optimal";
  const std::string check = lower_bound <= 0           ? ""
                            : confirmed >= lower_bound ? " (proof checked)"
                            : confirmed > 0 ? fmt::format(" (checked up to {})", readable(confirmed))
                                            : " (no proof to check)";
  return fmt::format("delete {} of {}: {}{}", deleted, all, describe_gap(weight, lower_bound), check);
}

}  // namespace ptolemaic
