#pragma once

#include "files/artifact/artifact.hpp"

namespace ptolemaic {

/// A table with a row for each stage that the artifact has been through.
std::string summarise(const Artifact& artifact);

}  // namespace ptolemaic
