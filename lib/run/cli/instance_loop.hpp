// The loop of every stage tool: read an instance, work on it, write the result.
//
// Stages overlap on a large artifact. The sections that the work leaves alone are passed on while they still
// arrive, and the graph is parsed as soon as it is there.
#pragma once

#include "files/io/output.hpp"
#include "run/cli/stream_interrupts.hpp"
#include "run/stages/stage_context.hpp"
#include "run/stages/timing.hpp"

namespace ptolemaic {

/// What a tool's work is given.
struct InstanceJob {
  Artifact& artifact;
  const std::function<void(std::string_view)>& write;  ///< To the output.
  const StageContext& context;
  InstanceReader& reader;
  const std::string& path;  ///< Of the input.
};

/// Returns a line for standard error.
using InstanceWork = std::function<std::string(const InstanceJob&)>;

/// What a tool's declaration and its options say about the loop.
struct LoopSettings {
  std::vector<std::string> inputs;
  ReadOptions reading;
  bool keeps_going = false;  ///< Past a file that is refused.
  bool takes_empty_input = false;
  /// Why the tool takes only one instance. Empty if it takes a stream.
  std::string single_instance_reason;

  std::uint64_t seed = 1;
  std::uint64_t threads = 0;
  bool is_timed = false;
  Timing timing;
  bool is_supervised = false;
  bool shows_progress = false;

  std::optional<Passage> passage;  ///< Nothing if the work needs each artifact whole.
};

class InstanceLoop {
 public:
  /// The `settings` must outlive it.
  InstanceLoop(const Command& command, const LoopSettings& settings);

  /// Returns whether every input could be read.
  bool run(const InstanceWork& work, Output& output);

  [[nodiscard]] std::size_t finished_instances() const { return finished_; }

 private:
  class ResultWriter;

  void read_file(const std::string& path, const InstanceWork& work, Output& output);
  bool work_on_next(InstanceReader& reader, const std::string& path, const InstanceWork& work,
                    ResultWriter& writer);
  void check_instance(const Artifact& artifact) const;

  [[nodiscard]] std::size_t instance() const { return finished_ + 1; }

  const Command& command_;
  const LoopSettings& settings_;
  StreamInterrupts interrupts_;
  std::size_t finished_ = 0;
  double ready_ = now();  ///< Since when it has been free for the next instance.
};

}  // namespace ptolemaic
