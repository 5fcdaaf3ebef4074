#pragma once

#include <fmt/core.h>

#include <utility>

#include "ptolemaic/error.hpp"

namespace ptolemaic {

/// Throws an InputError: the call or the input is at fault, and the tools exit with 2.
template <typename... Args>
[[noreturn]] void refuse(fmt::format_string<Args...> format, Args&&... args) {
  throw InputError(fmt::format(format, std::forward<Args>(args)...));
}

/// Throws for any other failure, on which the tools exit with 3.
template <typename... Args>
[[noreturn]] void fail(fmt::format_string<Args...> format, Args&&... args) {
  throw std::runtime_error(fmt::format(format, std::forward<Args>(args)...));
}

}  // namespace ptolemaic
