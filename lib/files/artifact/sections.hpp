// The stages' sections, to and from plain values. Every reader validates, and names the key and the rule.
// docs/artifacts.md describes the keys.
#pragma once

#include "core/weights/working_graph.hpp"
#include "files/artifact/digraph_section.hpp"
#include "paper/forbid/forbid_relaxation.hpp"
#include "paper/fvsp/fvsp.hpp"

namespace ptolemaic {

/// A section's `deleted`, as flags on `size` of `things`.
Flags read_deleted(const Section& section, std::size_t size, std::string_view things);

/// The number exactly as it is written. Refuses one that is not finite.
Amount read_amount(const JsonValue& value);

/// What one of the paper's two solving stages did, in the user's weights.
struct Deletion {
  Flags deleted;
  Amount weight;
  Amount lower_bound;
  std::string_view method;
  std::optional<Stop> stopped = {};  ///< Nothing if the method ran to its end.
};

/// Whether the section's `lower_bound` is what one of the project's methods proved, and not a later stage's
/// word.
bool has_own_bound(const Section& section);

/// Refuses a set that has a protected vertex, under the name of the `key` that gave it.
void refuse_protected(const LabelledGraph& input, const Flags& deleted, std::string_view key);

/// The key `lp` of the section `forbid` or `fvsp`, if there is one.
std::optional<Section> lp_of(const Artifact& artifact, std::string_view section);

/// Nothing is deleted if there is no such section.
Flags read_forbid(const Artifact& artifact);
/// `lp` is in the working weights.
void write_forbid(Artifact& artifact, const Deletion& deletion, const std::optional<ForbidRelaxation>& lp);

/// `answer` is in the working weights of `weights`.
void write_fvsp(Artifact& artifact, const Deletion& deletion, const FvspAnswer& answer,
                const ExactWeights& weights, const RoundingParameters& parameters);

}  // namespace ptolemaic
