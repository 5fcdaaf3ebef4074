#pragma once

#include <string>

#include "files/artifact/artifact.hpp"

namespace ptolemaic {

/// Adds the section `explanation`, and returns a line on it. Refuses a `solution` that is no answer.
std::string explain_stage(Artifact& artifact);

/// Runs the verifier or `explain_stage`, if what is to be shown needs that.
void prepare_to_show(Artifact& artifact, std::string_view as, std::string_view of, unsigned threads);

}  // namespace ptolemaic
