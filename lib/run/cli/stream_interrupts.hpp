// What a first Ctrl-C or SIGTERM means to a tool. In a shell pipe it may reach every tool at once. One that
// has a time limit hurries, and writes its best so far. One that waits for artifacts must therefore live on
// until they have come. But a graph file does not show where it ends, so one that the signal may have cut
// short is never taken silently.
#pragma once

#include <atomic>

#include "files/artifact/instance_reader.hpp"
#include "run/cli/command.hpp"

namespace ptolemaic {

class StreamInterrupts {
 public:
  struct Setting {
    bool hurries = false;  ///< The tool's work answers a signal with its best so far.
    bool is_supervised = false;
    bool reads_standard_input = false;
  };

  /// Installs the signal handlers, so there can be only one.
  StreamInterrupts(const Command& command, const Setting& setting);

  /// Raised by the first signal. Null if that ends the process.
  [[nodiscard]] const std::atomic<bool>* flag() const { return interrupted_; }

  /// Ends the process as the signal would have, if that is why the input is empty.
  void end_if_input_was_cut_off() const;

  /// `reader.next(passage)`, with the same care.
  std::optional<Artifact> read_next(InstanceReader& reader, const Passage& passage) const;

 private:
  [[nodiscard]] bool may_have_cut_input() const { return reads_shell_pipe_ && *interrupted_; }

  const Command& command_;
  bool hurries_;
  bool reads_shell_pipe_;
  const std::atomic<bool>* interrupted_ = nullptr;
};

}  // namespace ptolemaic
