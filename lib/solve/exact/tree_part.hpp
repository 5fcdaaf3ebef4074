#pragma once

#include <cstddef>

namespace ptolemaic {

/// The share `index`, from 0, of `count` into which each tree is cut.
struct TreePart {
  std::size_t index = 0;
  std::size_t count = 1;
};

}  // namespace ptolemaic
