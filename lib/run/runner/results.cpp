#include "run/runner/results.hpp"

#include <algorithm>

#include "core/weights/working_graph.hpp"
#include "files/artifact/run_section.hpp"
#include "files/artifact/solution_section.hpp"
#include "files/artifact/stats_section.hpp"
#include "files/artifact/stop.hpp"
#include "run/cli/stage_tool.hpp"
#include "run/stages/verdict.hpp"

namespace ptolemaic {

void Results::read_all(InstanceReader& reader) {
  Passage passage{.writes_artifact = settings_.json || !settings_.select.empty()};
  passage.unread = {"forbid", "icd", "fvsp", "certificate", "proof"};
  for (double ready = now(); std::optional<Artifact> artifact = reader.next(passage); ready = now()) {
    const Clock clock = read_clock(*artifact, ready);
    artifact->drop(clock_key);
    const Verdict verdict = read_verdict(*artifact);
    message_ = verdict.summary;
    ++count_;
    if (passage.writes_artifact && settings_.is_timed) write_run_seconds(*artifact, clock.seconds());
    watch_.note_result(*artifact);
    last_gain_ = clock.last_gain;
    if (settings_.records_stats && has_stats(*artifact))
      command_.warn(
          fmt::format("stats of {}\n{}", name_of(*artifact), describe_stats(read_stats(*artifact))));
    std::optional<bool> suffices;
    if (!verdict.passed) {
      command_.warn(count_ > 1 ? fmt::format("instance {}: {}", count_, message_) : message_);
      all_passed_ = false;
      if (!settings_.json) return;  // An answer that failed its check is never printed.
    } else {
      note_stop(*artifact);
      suffices = decide_at_most(*artifact);
      if (settings_.shows_progress)
        command_.warn(fmt::format("{}: {} [{:.2f} s]", name_of(*artifact), message_, clock.seconds()));
    }
    if (!settings_.select.empty()) {
      pass_on_if_selected(*artifact, suffices);
    } else if (settings_.json) {
      write_artifact(*artifact, output_);
    } else {
      write_labels(*artifact, count_ > 1 || settings_.inputs.size() > 1 || reader.has_more());
    }
    output_.flush();
  }
}

int Results::finish(double seconds, bool all_read) {
  if (count_ == 0 && !all_read) return exit_bad_input;
  if (count_ == 0 && (settings_.select.empty() || !watch_.warnings().empty()))
    fail("no result came out of the pipeline; a stage must write one artifact for each that it reads");
  output_.commit();
  const std::vector<std::string> warnings = watch_.warnings();
  for (const std::string& warning : warnings) command_.warn(warning);
  std::string summary = count_ == 1 ? message_ : fmt::format("{} graphs, every answer verified", count_);
  if (count_ > 1 && settings_.targets.at_most)
    summary += fmt::format("; {} suffices for {}, is too little for {}, and is undecided for {}",
                           readable(*settings_.targets.at_most), yes_count_, no_count_,
                           count_ - yes_count_ - no_count_);
  if (stop_) summary += fmt::format("; {}", describe_stop(*stop_));
  if (stop_ && count_ == 1 && last_gain_) summary += "; " + last_gain_->described();
  if (const std::string validity = watch_.validity_for_input(); !validity.empty()) summary += "; " + validity;
  if (!all_read) summary += "; some input could not be read, and has no answer";
  summary += fmt::format(" [{:.2f} s]", seconds);
  if (all_passed_) warnings.empty() ? command_.say(summary) : command_.warn(summary);
  if (!all_passed_) return exit_no;
  return all_read ? exit_success : exit_bad_input;
}

std::string Results::name_of(const Artifact& artifact) const {
  const std::string name = name_from_run(artifact);
  return name.empty() ? fmt::format("instance {}", count_) : label_as_line(name);
}

void Results::note_stop(const Artifact& artifact) {
  if (!artifact.has("solution")) return;
  // Of a stream, the summary gives the weightiest reason short of a proof.
  if (const std::optional<Stop> stop = read_stop(artifact.section("solution"));
      stop != Stop::proven && (!stop_ || stop != Stop::target))
    stop_ = stop_ == Stop::target && stop ? stop : std::max(stop_, stop);
}

/// Whether the K of --at-most suffices. Nothing if that is undecided, or was not asked.
std::optional<bool> Results::decide_at_most(const Artifact& artifact) {
  const std::optional<Solution> solution = settings_.targets.at_most ? read_solution(artifact) : std::nullopt;
  if (!solution) return std::nullopt;
  const Amount weight = artifact.working().weights().total(solution->deleted);
  message_ += settings_.targets.describe(weight, solution->lower_bound);
  const std::optional<bool> suffices = settings_.targets.suffices(weight, solution->lower_bound);
  if (suffices) ++(*suffices ? yes_count_ : no_count_);
  return suffices;
}

void Results::pass_on_if_selected(const Artifact& artifact, std::optional<bool> suffices) {
  const std::string line = settings_.json ? "" : read_source_line(artifact);
  if (!suffices) {
    const std::string name = line.empty() ? name_from_run(artifact) : line;
    command_.warn(fmt::format("instance {}{} is undecided, and is not passed on: {}", count_,
                              name.empty() ? "" : ", " + excerpt(name) + ",", message_));
  } else if (*suffices == (settings_.select == "yes")) {
    line.empty() ? write_artifact(artifact, output_) : output_.write(line + '\n');
  }
}

void Results::write_labels(const Artifact& artifact, bool one_line) {
  Labels labels;
  artifact.section("graph")["labels"].for_each_string(
      [&](std::string_view label) { labels.push_back(label); });
  const Vertices deleted = artifact.has("solution")
                               ? artifact.section("solution")["deleted"].indices(labels.size(), "vertices")
                               : Vertices();
  if (one_line) return output_.write(spell_out(labels, deleted) + '\n');
  for (const Vertex v : deleted) output_.write(label_as_line(labels[v]) + '\n');
}

}  // namespace ptolemaic
