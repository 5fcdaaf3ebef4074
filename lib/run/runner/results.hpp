#pragma once

#include <optional>
#include <string>

#include "files/artifact/clock_section.hpp"
#include "files/artifact/instance_reader.hpp"
#include "files/io/output.hpp"
#include "run/runner/runner.hpp"
#include "run/runner/stage_watch.hpp"

namespace ptolemaic {

/// Writes what comes out of a pipeline. One graph gets a label a line, and each graph of a stream gets one
/// line. Under --select, the graphs themselves are written.
class Results {
 public:
  Results(const RunSettings& settings, const Command& command, StageWatch& watch)
      : settings_(settings), command_(command), watch_(watch), output_(settings.output) {}

  void read_all(InstanceReader& reader);
  [[nodiscard]] bool stopped_early() const { return !all_passed_ && !settings_.json; }
  /// Commits the output, says how the run went, and returns the exit status.
  int finish(double seconds, bool all_read);

 private:
  [[nodiscard]] std::string name_of(const Artifact& artifact) const;
  void note_stop(const Artifact& artifact);
  std::optional<bool> decide_at_most(const Artifact& artifact);
  void pass_on_if_selected(const Artifact& artifact, std::optional<bool> suffices);
  void write_labels(const Artifact& artifact, bool one_line);

  const RunSettings& settings_;
  const Command& command_;
  StageWatch& watch_;
  Output output_;
  std::string message_;
  std::optional<Stop> stop_;
  std::optional<LastGain> last_gain_;
  std::size_t count_ = 0;
  std::size_t yes_count_ = 0;  ///< For --at-most.
  std::size_t no_count_ = 0;
  bool all_passed_ = true;
};

}  // namespace ptolemaic
