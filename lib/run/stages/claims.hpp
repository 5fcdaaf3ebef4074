#pragma once

#include <string>

#include "files/artifact/solution_section.hpp"

namespace ptolemaic {

/// What is wrong with the `weight`, `lower_bound` and `optimal` of a solution that deletes `deleted`; nothing
/// if they are true. `confirmed` is a bound that has been checked.
std::string find_claim_fault(const Artifact& artifact, const Flags& deleted, const Amount& confirmed);

}  // namespace ptolemaic
