#pragma once

#include "files/artifact/solution_section.hpp"

namespace ptolemaic {

/// The artifact's solution, if it has one. Refuses one that leaves an obstruction.
std::optional<Solution> read_valid_solution(const Artifact& artifact);

}  // namespace ptolemaic
