#pragma once

#include <atomic>
#include <string>

namespace ptolemaic {

/// From now on, the first SIGINT or SIGTERM raises the flag and calls `on_first`. A second one calls
/// `on_second` and ends the process. Both run in a signal handler.
const std::atomic<bool>& catch_interrupts(void (*on_first)(), void (*on_second)() = nullptr);

/// For a tool that has no best so far, and reads a pipe. Ctrl-C reaches all the tools of a pipe, and the one
/// before may answer it with a last artifact. So while this one `is_reading`, or the pipe still has a writer,
/// a first SIGINT only raises the flag and calls `on_deferring`.
const std::atomic<bool>& defer_interrupt(const std::atomic<bool>& is_reading, void (*on_deferring)());

/// Ends the process as SIGINT does. In a handler of SIGINT, it does so when that returns.
void end_by_interrupt();

/// From now on, Ctrl-Z passes SIGSTOP to `signal_others` before it stops this process, and SIGCONT
/// afterwards.
void suspend_together(void (*signal_others)(int));

inline constexpr std::string_view cut_short_warning =
    "the signal came while the input was being read; if it ended the program that writes it, the last graph "
    "may be cut short";

/// The line with which `tool` answers a first signal. It must be made beforehand, since a handler cannot
/// allocate.
std::string interruption_line(const std::string& tool, const std::string& awaited);

}  // namespace ptolemaic
