#pragma once

#include <atomic>
#include <string>

namespace ptolemaic {

/// From now on, the first SIGINT or SIGTERM raises the flag and calls `on_first`. A second one calls
/// `on_second` and ends the process. Both run in a signal handler.
const std::atomic<bool>& catch_interrupts(void (*on_first)(), void (*on_second)() = nullptr);

/// The same where a supervisor passes its own signals on, and ends the run at a second. Any number of them
/// only raise the flag, since one that is sent to every process arrives twice.
const std::atomic<bool>& catch_passed_interrupts();

/// For a tool that has no best so far, and reads a pipe. A signal may reach all the tools of a pipe, and the
/// one before may answer it with a last artifact. So while this one `is_reading`, or the pipe still has a
/// writer, a first signal only raises the flag and calls `on_deferring`. A SIGTERM may be meant for this tool
/// alone, and so still ends it after a minute.
const std::atomic<bool>& defer_interrupt(const std::atomic<bool>& is_reading, void (*on_deferring)());

/// Ends the process as the first signal would have. In a handler of that, it does so when that returns.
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
