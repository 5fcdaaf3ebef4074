#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

namespace ptolemaic {

/// The call or the input is at fault. The tools exit with 2, and the public interface throws InputError.
class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

template <typename... Args>
[[noreturn]] void refuse(fmt::format_string<Args...> format, Args&&... args) {
  throw Refusal(fmt::format(format, std::forward<Args>(args)...));
}

/// Throws for any other failure, on which the tools exit with 3.
template <typename... Args>
[[noreturn]] void fail(fmt::format_string<Args...> format, Args&&... args) {
  throw std::runtime_error(fmt::format(format, std::forward<Args>(args)...));
}

}  // namespace ptolemaic
