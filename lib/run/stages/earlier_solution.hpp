// A run never returns a heavier answer or a lower bound than it was given. But the paper's stages begin
// afresh, and drop the section `solution`. So the run first copies that to `earlier_solution`, which they
// pass on, and the next of the project's stages that writes an answer takes it back.
#pragma once

#include "files/artifact/solution_section.hpp"
#include "files/io/input.hpp"

namespace ptolemaic {

inline constexpr std::string_view earlier_solution_key = "earlier_solution";

/// Keeps the lighter of the artifact's own answer and `start`, repaired if it deletes a protected vertex.
/// Refuses a `start` that is no answer. Passes over a `solution` that is none, with a note.
void keep_earlier_solution(Artifact& artifact, const std::optional<Flags>& start, const Notes& notes);

/// Drops the section, and gives `solution` its answer if that is lighter, and its bound if that is higher and
/// still for this graph. True if it gave the answer.
bool take_earlier_solution(Artifact& artifact, Solution& solution);

}  // namespace ptolemaic
