#include "run/cli/instance_loop.hpp"

#include <unistd.h>

#include "files/artifact/run_section.hpp"
#include "files/io/relay.hpp"
#include "run/cli/progress_line.hpp"
#include "run/stages/given_solution.hpp"

namespace ptolemaic {
namespace {

/// Summaries stop after this many instances of a stream.
constexpr std::size_t most_summaries = 3;

}  // namespace

/// The output for each instance: first what is passed on as it arrives, and then what the work writes.
class InstanceLoop::ResultWriter {
 public:
  explicit ResultWriter(Output& output) : output_(output) {}
  ResultWriter(const ResultWriter&) = delete;
  ResultWriter& operator=(const ResultWriter&) = delete;
  /// A relay that is left means that the tool is failing. Withdrawing waits for the caller to read, and the
  /// caller may first be waiting to write the rest of the input, so the input must be closed by then.
  ~ResultWriter() {
    if (relay_) close(STDIN_FILENO);
  }

  [[nodiscard]] bool can_pass_on() const { return output_.takes_unfinished_lines(); }
  void pass_on(std::string text) {
    if (!relay_) relay_.emplace(output_);
    relay_->write(std::move(text));
  }
  void write(std::string_view text) {
    if (relay_) relay_->finish();
    relay_.reset();
    output_.write(text);
  }
  void flush() { output_.flush(); }

 private:
  Output& output_;
  std::optional<Relay> relay_;
};

InstanceLoop::InstanceLoop(const Command& command, const LoopSettings& settings)
    : command_(command),
      settings_(settings),
      interrupts_(command, {.hurries = settings.is_timed,
                            .is_supervised = settings.is_supervised,
                            .reads_standard_input = settings.inputs == std::vector<std::string>{"-"}}) {}

bool InstanceLoop::run(const InstanceWork& work, Output& output) {
  bool all_read = true;
  for (const std::string& path : settings_.inputs) {
    try {
      read_file(path, work, output);
    } catch (const Refusal& error) {
      if (!settings_.keeps_going) throw;
      command_.warn(error.what());
      all_read = false;
    }
  }
  if (finished_ > most_summaries) command_.say(fmt::format("{} instances in all", finished_));
  return all_read;
}

void InstanceLoop::read_file(const std::string& path, const InstanceWork& work, Output& output) {
  if (path == "-" && isatty(STDIN_FILENO) != 0)
    command_.say("reading from the terminal; name a file, or see --help");
  ResultWriter writer(output);  // Outlives the reader, which holds the input open.
  InstanceReader reader(path, settings_.reading, [this](const std::string& note) { command_.say(note); });
  reader.on_warning([this](const std::string& warning) { command_.warn(warning); });
  if (!reader.has_more() && !settings_.is_supervised) {
    interrupts_.end_if_input_was_cut_off();
    if (settings_.takes_empty_input) return;
    refuse("{}: is empty; for a graph with no vertices, pass --format edgelist", display_name(path));
  }
  try {
    while (reader.has_more() && work_on_next(reader, path, work, writer)) ++finished_;
  } catch (const Withdrawn&) {
    if (!settings_.is_supervised) throw;
  }
}

/// False at the end of the input.
bool InstanceLoop::work_on_next(InstanceReader& reader, const std::string& path, const InstanceWork& work,
                                ResultWriter& writer) {
  Progress progress;
  double arrived = now();
  Passage passage = settings_.passage.value_or(Passage());
  if (settings_.passage && writer.can_pass_on())
    passage.pass_on = [&](std::string text) { writer.pass_on(std::move(text)); };
  passage.parses_graph = std::ranges::count(passage.unread, "graph") == 0;
  const double busy_before = thread_seconds();
  std::optional<Artifact> artifact = interrupts_.read_next(reader, passage);
  if (!artifact) return false;
  // An artifact begins to arrive long before the stage that writes it has done, and the wait does not count.
  if (reader.format() == "artifact") arrived = now() - (thread_seconds() - busy_before);

  std::string summary;
  try {
    check_instance(*artifact);
    const Timing& timing = settings_.timing;
    Clock clock = timing.keeps_clock() ? read_clock(*artifact, ready_) : Clock{.started = arrived};
    const Timing::Deadlines deadlines = timing.deadlines(clock, arrived);
    std::optional<ProgressLine> line;
    if (settings_.shows_progress) {
      const std::string name = name_from_run(*artifact);
      line.emplace(command_.name() + (name.empty() ? "" : ": " + label_as_line(name)), progress,
                   deadlines.run);
    }
    const StageContext context{.budget = Budget(deadlines.stage, interrupts_.flag()),
                               .seed = settings_.seed,
                               .threads = static_cast<unsigned>(settings_.threads),
                               .progress = progress,
                               .warn = [this](const std::string& message) { command_.warn(message); },
                               .clock = clock,
                               .run_budget = Budget(deadlines.run, interrupts_.flag())};
    const std::function<void(std::string_view)> write = [&](std::string_view text) { writer.write(text); };
    summary =
        work({.artifact = *artifact, .write = write, .context = context, .reader = reader, .path = path});
  } catch (const Refusal& error) {
    refuse("{}: {}", reader.place(), error.what());
  }
  writer.flush();
  ready_ = now();
  if (!summary.empty() && instance() <= most_summaries)
    command_.say(fmt::format("{} [{:.2f} s]", summary, now() - arrived));
  return true;
}

void InstanceLoop::check_instance(const Artifact& artifact) const {
  if (instance() > 1 && !settings_.single_instance_reason.empty())
    refuse("{}, but the input is a stream", settings_.single_instance_reason);
  if (!settings_.reading.protect_path.empty()) require_protectable(artifact.graph());
}

}  // namespace ptolemaic
