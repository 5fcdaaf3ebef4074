#pragma once

#include "core/evidence/reason.hpp"
#include "core/weights/amount.hpp"
#include "files/artifact/artifact.hpp"

namespace ptolemaic {

/// "hole", "gem" or "cycle"; empty for a vertex that need not go.
std::string_view name_of(DeletionReason::Kind kind);

/// What the exchange adds to the weight, exactly. There must be one.
Amount extra_weight(const Artifact& artifact, const DeletionReason& reason);

/// Refuses reasons that are not for the vertices which `solution` deletes.
std::vector<DeletionReason> read_explanation(const Artifact& artifact);
void write_explanation(Artifact& artifact, std::span<const DeletionReason> reasons);

}  // namespace ptolemaic
