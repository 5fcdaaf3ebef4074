#pragma once

#include "core/evidence/row.hpp"
#include "files/artifact/artifact.hpp"

namespace ptolemaic {

/// Checks types and ranges only: whether the rows are true is the verifier's business.
Certificate read_certificate(const Artifact& artifact);
void write_certificate(Artifact& artifact, const Certificate& certificate);

/// `bound` or `priced_bound`, whichever is higher, without reading the rows.
const JsonValue& highest_bound(const Section& certificate);

}  // namespace ptolemaic
