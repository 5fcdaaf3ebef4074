#pragma once

#include <atomic>

namespace ptolemaic {

/// From now on, the first SIGINT or SIGTERM raises the flag and calls `on_first`. A second one calls
/// `on_second` and ends the process. Both run in a signal handler.
const std::atomic<bool>& catch_interrupts(void (*on_first)() = nullptr, void (*on_second)() = nullptr);

}  // namespace ptolemaic
