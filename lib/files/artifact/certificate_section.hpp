#pragma once

#include "core/evidence/row.hpp"
#include "files/artifact/artifact.hpp"

namespace ptolemaic {

/// Checks types and ranges only: whether the rows are true is the verifier's business.
Certificate read_certificate(const Artifact& artifact);
void write_certificate(Artifact& artifact, const Certificate& certificate);

/// The highest of the bounds that it states, without reading the rows.
std::string_view highest_bound_key(const Section& certificate);
inline const JsonValue& highest_bound(const Section& certificate) {
  return certificate[highest_bound_key(certificate)];
}

}  // namespace ptolemaic
