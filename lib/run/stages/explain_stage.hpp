#pragma once

#include <string>

#include "files/show/show.hpp"

namespace ptolemaic {

/// Adds the section `explanation`, and returns a line on it. Refuses a `solution` that is no answer.
std::string explain_stage(Artifact& artifact);

/// Runs the verifier or `explain_stage`, if what is to be shown needs a section that the artifact lacks.
void prepare_to_show(Artifact& artifact, const ShowSettings& settings, unsigned threads);

}  // namespace ptolemaic
