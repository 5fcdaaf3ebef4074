#pragma once

#include <atomic>
#include <string>

namespace ptolemaic {

/// From now on, the first SIGINT or SIGTERM raises the flag and calls `on_first`. A second one calls
/// `on_second` and ends the process. Both run in a signal handler.
const std::atomic<bool>& catch_interrupts(void (*on_first)(), void (*on_second)() = nullptr);

/// The line with which `tool` answers a first signal. It must be made beforehand, since a handler cannot
/// allocate.
std::string interruption_line(const std::string& tool, const std::string& awaited);

}  // namespace ptolemaic
