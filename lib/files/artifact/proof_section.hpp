#pragma once

#include "core/evidence/proof.hpp"
#include "files/artifact/artifact.hpp"

namespace ptolemaic {

/// Checks types and ranges only: whether the proof holds is the verifier's business.
Proof read_proof(const Artifact& artifact);

void write_proof(Artifact& artifact, const Proof& proof);

}  // namespace ptolemaic
