#pragma once

#include "files/artifact/solution_section.hpp"

namespace ptolemaic {

/// Refuses a `solution.deleted` that leaves an obstruction, and names that.
void require_answer(const LabelledGraph& input, const Flags& deleted);

/// The artifact's solution, if it has one. Refuses one that leaves an obstruction.
std::optional<Solution> read_valid_solution(const Artifact& artifact);

/// Refuses a graph whose protected vertices hold an obstruction, and so has no answer.
void require_protectable(const LabelledGraph& input);

/// A minimal answer that keeps the protected vertices, and then as much as it can of what `deleted` keeps.
Flags sparing_the_protected(const Artifact& artifact, Flags deleted);

}  // namespace ptolemaic
