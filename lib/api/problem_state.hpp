#pragma once

#include <string>

#include "files/artifact/artifact.hpp"
#include "ptolemaic/problem.hpp"

namespace ptolemaic {

struct Problem::State {
  Artifact artifact;
  std::string path = "-";  ///< Of the file that it was read from, if any.
};

}  // namespace ptolemaic
