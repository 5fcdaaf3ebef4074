#pragma once

#include <stdexcept>

namespace ptolemaic {

/// Input that cannot be accepted. The message names the place and the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace ptolemaic
