#include "run/cli/stage_tool.hpp"

#include <unistd.h>

#include "core/support/descriptor.hpp"
#include "core/support/parallel.hpp"
#include "files/io/relay.hpp"
#include "run/cli/interrupts.hpp"
#include "run/cli/overwriting.hpp"
#include "run/cli/progress_line.hpp"
#include "run/stages/given_solution.hpp"

namespace ptolemaic {
namespace {

constexpr std::uint64_t most_threads = 1024;
/// Summaries stop after this many instances of a stream.
constexpr std::size_t most_summaries = 3;

/// Empty under the runner, which speaks for its stages.
std::string line_for_first_signal;

void announce_interruption() {
  std::ignore = write(STDERR_FILENO, line_for_first_signal.data(), line_for_first_signal.size());
}

}  // namespace

StageTool::StageTool(const Tool& tool) : Command(tool.name, tool.job, tool.examples), tool_(tool) {
  using Inputs = Tool::Inputs;
  const Inputs inputs = tool.inputs;
  const bool reads_graph_files = inputs == Inputs::graph || inputs == Inputs::graphs;
  const std::string things = inputs == Inputs::graph ? "A graph file or artifacts"
                             : reads_graph_files     ? "Graph files or artifacts"
                                                     : "Artifacts from the stages before";
  const std::string help = things + "; standard input if none or -";
  inputs == Inputs::graphs || inputs == Inputs::artifacts ? positionals("FILE", inputs_, help)
                                                          : option("FILE", &input_, help);
  read_options(reading_, reads_graph_files);
  is_interruptible_ = tool.timing != Tool::Timing::none;
  if (is_interruptible_) option("--time-limit SECONDS", &time_limit_, tool.time_limit_help);
  if (!tool.writes.empty()) passage_ = Passage{.written = tool.writes, .unread = tool.ignores};
}

int StageTool::run_declared_work(int argc, char** argv) {
  const StageWork work = tool_.set_up(*this);
  const bool is_anytime = tool_.timing == Tool::Timing::anytime;
  if (is_anytime || work.posts_progress)
    option("--progress", &force_progress_, "Show the progress line, as on a terminal without --quiet");
  if (is_anytime) {
    targets_.declare(*this);
    option("--trace FILE", &trace_path_, "Write the seconds, weight and bound at each gain, as TSV");
  }
  if (is_interruptible_) default_seconds_ = work.default_seconds;
  on_early_graph_ = work.begin_early;
  after_options([&] {
    shows_progress_ = work.posts_progress ? work.posts_progress() : is_anytime;
    if (!work.mps_path().empty()) side_output_ = {"--mps", work.mps_path()};
  });
  return transform(argc, argv, work.run);
}

void StageTool::add_keep_going() {
  option("--keep-going", &keeps_going_,
         "Report a file that cannot be read, go on, and exit with 2 at the end");
}

/// The budget for the instance that began to arrive at `arrived`, and the deadline to show.
std::pair<Budget, double> StageTool::budget_for(double arrived) const {
  if (!default_seconds_) return {Budget(infinity, interrupted_), infinity};
  if (const std::optional<TimeShare>& share = ledger_.share()) {
    const double start = ledger_.start_of(instances_, arrived);
    return {Budget(share->deadline(start, arrived), interrupted_), start + share->run_seconds};
  }
  const double deadline = arrived + time_limit_.value_or(default_seconds_());
  return {Budget(deadline, interrupted_), deadline};
}

/// Returns whether all could be read.
bool StageTool::read_inputs(Output& output, const std::function<std::string(const Job&)>& work) {
  bool all_read = true;
  for (const std::string& path : inputs_) {
    try {
      read_input(path, output, work);
    } catch (const Refusal& error) {
      if (!keeps_going_) throw;
      warn(error.what());
      instances_ = finished_instances_;
      all_read = false;
    }
  }
  return all_read;
}

void StageTool::read_input(const std::string& path, Output& output,
                           const std::function<std::string(const Job&)>& work) {
  if (path == "-" && isatty(STDIN_FILENO) != 0 && !quiet())
    say("reading from the terminal; name a file, or see --help");
  InstanceReader reader(path, reading_, [this](const std::string& note) { say(note); });
  reader.on_warning([this](const std::string& warning) { warn(warning); });
  // Under the runner, empty input means that an earlier stage failed, which the runner reports.
  if (!reader.has_more() && !ledger_.run_start()) {
    if (was_interrupted_on_pipe()) end_by_interrupt();
    refuse("{}: is empty; for a graph with no vertices, pass --format edgelist", display_name(path));
  }
  try {
    while (reader.has_more() && work_on_next(reader, path, output, work)) {
    }
  } catch (const Withdrawn&) {
    if (!ledger_.run_start()) throw;
  }
}

/// An artifact shows where it ends, but a graph file does not, and Ctrl-C may have ended its writer.
std::optional<Artifact> StageTool::read_next(InstanceReader& reader, const Passage& passage) {
  is_reading_ = true;
  std::optional<Artifact> artifact;
  try {
    artifact = reader.next(passage);
  } catch (const Refusal&) {
    if (was_interrupted_on_pipe() && !is_interruptible_) end_by_interrupt();
    throw;
  }
  is_reading_ = false;
  if (was_interrupted_on_pipe() && reader.format() != "artifact") {
    if (!is_interruptible_) end_by_interrupt();
    if (instances_ == 1) warn(std::string(cut_short_warning));
  }
  return artifact;
}

bool StageTool::work_on_next(InstanceReader& reader, const std::string& path, Output& output,
                             const std::function<std::string(const Job&)>& work) {
  ++instances_;
  Progress progress;
  double arrived = now();
  const auto context_with = [&](const Budget& budget) {
    return StageContext{budget,
                        seed_,
                        static_cast<unsigned>(threads_),
                        progress,
                        [this](const std::string& message) { warn(message); },
                        targets_,
                        trace_path_,
                        ledger_.run_start().value_or(arrived)};
  };
  std::optional<Relay> relay;
  Passage passage = passage_.value_or(Passage());
  if (passage_ && output.takes_unfinished_lines())
    passage.pass_on = [&](std::string text) {
      (relay ? *relay : relay.emplace(output)).write(std::move(text));
    };
  SharedGraph announced;
  passage.on_graph = [&](const SharedGraph& graph) {
    announced = graph;
    // Until its turn comes the stage takes nobody's time, so only the end of the whole run limits it.
    if (on_early_graph_) on_early_graph_(graph, context_with(Budget(budget_for(now()).second)));
  };
  if (std::ranges::count(passage.unread, "graph") > 0) passage.on_graph = nullptr;

  const double busy_before = thread_seconds();
  std::optional<Artifact> artifact = read_next(reader, passage);
  if (!artifact) return --instances_, false;
  // An artifact begins to arrive long before the stage that writes it has done, and the wait does not count.
  if (reader.format() == "artifact") arrived = now() - (thread_seconds() - busy_before);
  arrived += ledger_.wait_for_turn();
  const auto [budget, shown_deadline] = budget_for(arrived);
  bool has_turn = true;
  const auto end_turn = [&] {
    if (std::exchange(has_turn, false)) ledger_.end_turn(instances_, arrived);
  };
  const std::function<void(std::string_view)> write = [&](std::string_view text) {
    end_turn();
    if (relay) relay->finish();
    relay.reset();
    output.write(text);
  };
  std::string summary;
  try {
    if (instances_ > 1 && !side_output_.path.empty())
      refuse("{} is for one graph, but the input is a stream", side_output_.flag);
    if (!reading_.protect_path.empty()) require_protectable(artifact->graph());
    if (instances_ > 1 && single_reason_ && !single_reason_().empty())
      refuse("{}, but the input is a stream", single_reason_());
    // The class may have come after the graph.
    if (announced && announced != artifact->shared_graph()) passage.on_graph(artifact->shared_graph());
    std::optional<ProgressLine> line;
    if (shows_progress_ && (force_progress_ || (!quiet() && isatty(STDERR_FILENO) != 0)))
      line.emplace(name(), progress, shown_deadline);
    summary = work({*artifact, write, context_with(budget), reader, path});
  } catch (const Refusal& error) {
    refuse("{}: {}", reader.place(), error.what());
  }
  end_turn();
  output.flush();
  ++finished_instances_;
  if (!summary.empty() && instances_ <= most_summaries)
    say(fmt::format("{} [{:.2f} s]", summary, now() - arrived));
  return true;
}

void StageTool::check_paths() const {
  std::vector<std::string> side_inputs{reading_.weights_path, reading_.protect_path, side_input_};
  if (std::ranges::count(side_inputs, "-") + std::min<std::ptrdiff_t>(1, std::ranges::count(inputs_, "-")) >
      1)
    refuse("only one of the graph, --weights and the other files can come from standard input");
  refuse_overwriting("-o", output_, inputs_, writes_artifacts_);
  refuse_overwriting("-o", output_, side_inputs, false);
  side_inputs.insert(side_inputs.end(), inputs_.begin(), inputs_.end());
  refuse_overwriting(side_output_.flag, side_output_.path, side_inputs, false);
  if (!trace_path_.empty() && trace_path_ == output_)
    refuse("--trace and the artifact cannot both go to {}",
           output_ == "-" ? "standard output" : excerpt(output_));
  if (!trace_path_.empty())
    static_cast<void>(Output(trace_path_));  // Better to hear now that it cannot be written.
}

int StageTool::for_each_instance(int argc, char** argv, const std::function<std::string(const Job&)>& work,
                                 const std::function<int(Output&)>& finish) {
  if (tool_.takes_seed) option("--seed N", &seed_, "Seed for the random choices (default: 1)");
  if (tool_.takes_threads) option("--threads N", &threads_, "Threads to use (default: every core)");
  option("-o,--output FILE", &output_, "Write here, whole or not at all, instead of to standard output");
  return run(argc, argv, [&] {
    targets_.validate();
    if (!trace_path_.empty()) side_output_ = {"--trace", trace_path_};
    if (threads_ > most_threads) refuse("--threads: {} is too many; the most is {}", threads_, most_threads);
    if (threads_ == 0) threads_ = available_cores();
    if (!ledger_.run_start())
      line_for_first_signal =
          interruption_line(name(), "the input to end, and the best result so far to be written");
    if (inputs_.empty()) inputs_.push_back(input_);
    reads_pipe_ = !ledger_.run_start() && inputs_ == std::vector<std::string>{"-"} && is_pipe(STDIN_FILENO);
    if (is_interruptible_) {
      interrupted_ = &catch_interrupts(announce_interruption);
    } else if (reads_pipe_) {
      interrupted_ = &defer_interrupt(is_reading_, announce_interruption);
    }
    if (after_options_) after_options_();
    check_paths();

    Output output(output_);
    const bool all_read = read_inputs(output, work);
    if (!all_read && instances_ == 0) return int{exit_bad_input};
    const int status = finish(output);
    output.commit();
    if (instances_ > most_summaries) say(fmt::format("{} instances in all", instances_));
    return all_read ? status : exit_bad_input;
  });
}

int StageTool::transform(int argc, char** argv,
                         const std::function<std::string(Artifact&, const StageContext&)>& stage) {
  return for_each_instance(argc, argv, [&](const Job& job) {
    std::string summary = stage(job.artifact, job.context);
    job.artifact.write(job.write);
    return summary;
  });
}

int run_stage_tool(std::string_view name, int argc, char** argv) {
  return StageTool(name).run_declared_work(argc, argv);
}

void write_artifact(const Artifact& artifact, Output& output) {
  artifact.write([&](std::string_view part) { output.write(part); });
}

}  // namespace ptolemaic
