#pragma once

#include <fcntl.h>
#include <unistd.h>
#include <array>

namespace ptolemaic {

/// `descriptor`, moved past 2 if it has taken the place of a closed standard stream. There it would receive
/// whatever the program prints.
inline int above_standard_streams(int descriptor) {
  if (descriptor < 0 || descriptor > STDERR_FILENO) return descriptor;
  const int moved = fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  close(descriptor);
  return moved;
}

inline bool is_pipe(int descriptor) { return fcntl(descriptor, F_GETPIPE_SZ) > 0; }

/// The two ends, closed on exec; -1 for each if there is no pipe to be had.
inline std::array<int, 2> open_pipe() {
  std::array<int, 2> ends{-1, -1};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) return {-1, -1};
  return {above_standard_streams(ends[0]), above_standard_streams(ends[1])};
}

}  // namespace ptolemaic
