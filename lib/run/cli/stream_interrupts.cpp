#include "run/cli/stream_interrupts.hpp"

#include <unistd.h>

#include "core/support/descriptor.hpp"
#include "run/cli/interrupts.hpp"

namespace ptolemaic {
namespace {

// For the signal handler.
std::string line_for_first_signal;
std::atomic<bool> is_reading = true;

void announce_interruption() {
  std::ignore = write(STDERR_FILENO, line_for_first_signal.data(), line_for_first_signal.size());
}

}  // namespace

StreamInterrupts::StreamInterrupts(const Command& command, const Setting& setting)
    : command_(command),
      hurries_(setting.hurries),
      reads_shell_pipe_(!setting.is_supervised && setting.reads_standard_input && is_pipe(STDIN_FILENO)) {
  line_for_first_signal =
      interruption_line(command.name(), "the input to end, and the best result so far to be written");
  if (setting.is_supervised) {
    interrupted_ = &catch_passed_interrupts();
  } else if (hurries_) {
    interrupted_ = &catch_interrupts(announce_interruption);
  } else if (reads_shell_pipe_) {
    interrupted_ = &defer_interrupt(is_reading, announce_interruption);
  }
}

void StreamInterrupts::end_if_input_was_cut_off() const {
  if (may_have_cut_input()) end_by_interrupt();
}

std::optional<Artifact> StreamInterrupts::read_next(InstanceReader& reader, const Passage& passage) const {
  is_reading = true;
  std::optional<Artifact> artifact;
  try {
    artifact = reader.next(passage);
  } catch (const Refusal&) {
    if (!hurries_) end_if_input_was_cut_off();
    throw;
  }
  is_reading = false;
  if (may_have_cut_input() && reader.format() != "artifact") {
    if (!hurries_) end_by_interrupt();
    if (reader.count() == 1) command_.warn(std::string(cut_short_warning));
  }
  return artifact;
}

}  // namespace ptolemaic
