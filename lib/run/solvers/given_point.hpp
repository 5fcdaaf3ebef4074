// The LP points that --method given takes from an artifact. Each is refused if it breaks a row.
#pragma once

#include "files/artifact/artifact.hpp"
#include "paper/forbid/forbid_relaxation.hpp"
#include "paper/fvsp/fvsp_relaxation.hpp"

namespace ptolemaic {

/// With its cost in the working weights, and no bound.
ForbidRelaxation given_forbid_point(const Artifact& artifact);
/// Likewise, in the weights of `digraph`.
FvspRelaxation given_fvsp_point(const Artifact& artifact, const PrecedenceDigraph& digraph);

}  // namespace ptolemaic
