#pragma once

#include "core/weights/working_graph.hpp"
#include "files/artifact/artifact.hpp"
#include "files/artifact/stop.hpp"

namespace ptolemaic {

/// The values of `solution.bound_source`: what the lower bound rests on.
namespace bound_source {
inline constexpr std::string_view certificate = "certificate";
inline constexpr std::string_view proof = "proof";
inline constexpr std::string_view cbc = "cbc";
inline constexpr std::string_view enumeration = "enumeration";
inline constexpr std::string_view relaxation = "relaxation";
}  // namespace bound_source

struct Solution {
  Flags deleted;
  Amount lower_bound;        ///< A multiple of the weights' unit.
  std::string bound_source;  ///< Empty for another stage's word.
  std::optional<Stop> stopped;

  /// Takes `bound` if it is higher.
  void raise_bound(const Amount& bound, std::string_view source) {
    if (bound <= lower_bound) return;
    lower_bound = bound;
    bound_source = source;
  }
};

/// The bound in `forbid`, `fvsp`, `certificate` or `proof`, as a multiple of the unit; 0 if there is none.
Amount stated_bound(const Artifact& artifact, std::string_view name);

/// Raises the bound to each that the artifact's other sections hold.
void raise_bound_from_sections(const Artifact& artifact, Solution& solution);

std::optional<Solution> read_solution(const Artifact& artifact);

/// The same from the section `fvsp` of a bare digraph, whose nodes have these `weights`.
std::optional<Solution> read_digraph_solution(const Artifact& artifact, const ExactWeights& weights);

/// Writes the section for `tool`, with the weight, the best bound that the artifact holds, and `optimal`.
/// The answer must be valid: a bound above its weight is then false, and is refused.
/// Returns the section as written.
Solution write_solution(Artifact& artifact, Solution solution, std::string_view tool);

}  // namespace ptolemaic
