#pragma once

#include "files/artifact/artifact.hpp"

namespace ptolemaic {

/// The values of `solution.bound_source`: what the lower bound rests on.
namespace bound_source {
inline constexpr std::string_view certificate = "certificate";
inline constexpr std::string_view cbc = "cbc";
inline constexpr std::string_view enumeration = "enumeration";
inline constexpr std::string_view relaxation = "relaxation";
}  // namespace bound_source

struct Solution {
  Answer answer;
  std::string bound_source;

  /// Takes `bound` if it is higher.
  void raise_bound(double bound, std::string_view source) {
    if (bound <= answer.lower_bound) return;
    answer.lower_bound = bound;
    bound_source = source;
  }
};

std::optional<Solution> read_solution(const Artifact& artifact);

/// Writes the section for `tool`, with the weight, the best bound that the artifact holds, and `optimal`.
/// The answer must be valid: a bound above its weight is then false, and is refused.
/// Returns the section as written.
Solution write_solution(Artifact& artifact, Solution solution, std::string_view tool);

/// "weight 358, at least 346 needed, within 3.5%", or "weight 5, optimal".
std::string describe_quality(double weight, double lower_bound);

}  // namespace ptolemaic
