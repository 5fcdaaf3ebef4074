// CBC and Graphviz keep state for the whole process: random numbers, the locale, error handlers and default
// attributes. They also print, abort and exit. So they run in a child process, where none of that reaches the
// program that uses this library.
#pragma once

#include <sys/types.h>

#include <cstddef>
#include <functional>
#include <span>

namespace ptolemaic {

struct HelperProcess {
  pid_t pid = -1;  ///< Negative if it could not be started, with the cause in errno.
  int pipe = -1;   ///< From which to read what it writes. The caller closes it, and waits for the process.
};

/// Calls `work` in a child process, with the descriptor to write to. The child holds none of the caller's
/// files, runs none of its signal handlers, and dies with the calling thread.
HelperProcess start_helper(const std::function<void(int)>& work);

/// False if the pipe ends first.
bool send_all(int pipe, std::span<const std::byte> bytes);
bool receive_all(int pipe, std::span<std::byte> bytes);

}  // namespace ptolemaic
