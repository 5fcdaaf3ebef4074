#include "run/runner/stage_watch.hpp"

#include <algorithm>
#include <mutex>
#include <utility>

#include "core/weights/exact_weights.hpp"
#include "files/artifact/instance_reader.hpp"
#include "run/stages/verdict.hpp"

namespace ptolemaic {
namespace {

/// Lets a reader use a source that it does not own.
class Borrowed final : public Source {
 public:
  explicit Borrowed(Source& source) : source_(source) {}
  std::size_t read(std::span<char> buffer) override { return source_.read(buffer); }

 private:
  Source& source_;
};

}  // namespace

StageWatch::StageWatch(std::vector<Launch> launches)
    : launches_(std::move(launches)), written_(launches_.size()) {}

bool StageWatch::wants(std::size_t stage) const {
  if (stage == 0) return !std::ranges::all_of(launches_, &Launch::is_own);
  return !launches_[stage].is_own || (stage + 1 < launches_.size() && !launches_[stage + 1].is_own);
}

void StageWatch::watch(std::size_t stage, Tap& tap) {
  Written& written = written_[stage];
  std::string line;
  try {
    InstanceReader reader(std::make_unique<Borrowed>(tap), "its output", {.limits = {.bytes = UINT64_MAX}},
                          [](const std::string& /*note*/) {});
    Passage passage{.unread = {"forbid", "icd", "fvsp", "solution", "certificate", "proof"},
                    .writes_artifact = false};
    while (reader.has_more()) {
      line = reader.upcoming_line();
      const std::optional<Artifact> artifact = reader.next(passage);
      if (reader.format() != "artifact" && !written.stray_line) written.stray_line = line;
      line.clear();  // A faulty section is for the next stage to name.
      written.graphs.push_back(artifact && artifact->has("graph") ? GraphDigest(artifact->graph())
                                                                  : GraphDigest());
      if (stage > 0 || !artifact) continue;
      const std::lock_guard lock(lock_);
      inputs_.push_back(artifact->shared_graph());
      pair_up();
    }
    written.is_whole = !tap.is_cut_short();
  } catch (const Refusal&) {
    written.breaks_off = !written.stray_line && line.starts_with('{') && tap.has_ended();
    if (!line.empty() && !(written.breaks_off && tap.is_cut_short())) written.stray_line = line;
  }
}

void StageWatch::excuse(std::size_t stage) {
  Written& written = written_[stage];
  written.is_excused = true;
  if (written.breaks_off) written.stray_line.reset();
}

void StageWatch::note_result(const Artifact& result) {
  if (!wants(0)) return;
  const LabelledGraph& graph = result.graph();
  Result noted{GraphDigest(graph)};
  if (result.has("solution")) {
    for (const Vertex v : result.section("solution")["deleted"].indices(graph.labels.size(), "vertices"))
      noted.deleted.emplace_back(graph.labels[v]);
  }
  const std::lock_guard lock(lock_);
  results_.push_back(std::move(noted));
  ++result_count_;
  pair_up();
}

void StageWatch::pair_up() {
  for (; !inputs_.empty() && !results_.empty(); inputs_.pop_front(), results_.pop_front()) {
    ++pair_count_;
    const auto& [labels, graph, protection] = *inputs_.front();
    if (!first_failure_.empty() || results_.front().graph == GraphDigest(*inputs_.front())) continue;
    const LabelIndex index(labels);
    Flags deleted(graph.size());
    for (const std::string& label : results_.front().deleted) {
      if (const Vertex v = index.find(label); v != none) deleted[v] = 1;
    }
    const std::string place = pair_count_ > 1 ? fmt::format(" in instance {}", pair_count_) : "";
    if (const auto witness = witness_outside(graph, deleted)) {
      first_failure_ = fmt::format("leaves the {}{}", describe_witness(*witness, labels, 12), place);
    } else if (const Vertex v = inputs_.front()->first_protected(deleted); v != none) {
      first_failure_ = fmt::format("deletes the protected vertex {}{}", excerpt(labels[v]), place);
    } else if (first_change_.empty()) {
      first_change_ = readable(ExactWeights(*inputs_.front()).total(deleted));
    }
  }
}

std::string StageWatch::change_by(std::size_t stage) const {
  // What lies between two stages of the user's may be anything, so look back to the last that could be read.
  std::size_t before = stage - 1;
  while (before > 0 && !written_[before].is_whole && !launches_[before].is_own && !launches_[before].rewrites)
    --before;
  const std::vector<GraphDigest>& in = written_[before].graphs;
  const std::vector<GraphDigest>& out = written_[stage].graphs;
  if (!written_[stage].is_whole || (!written_[before].is_whole && in.size() <= out.size())) return {};
  if (out.size() > in.size() || (out.size() < in.size() && !written_[stage].is_excused))
    return fmt::format("was given {} and wrote {}", counted(in.size(), "instance"), out.size());

  const auto [old_graph, new_graph] = std::ranges::mismatch(in, out);
  if (new_graph == out.end()) return {};
  const char* const part = old_graph->vertices != new_graph->vertices       ? "vertices"
                           : old_graph->edges != new_graph->edges           ? "edges"
                           : old_graph->protection != new_graph->protection ? "protected vertices"
                           : old_graph->weights != new_graph->weights       ? "weights"
                                                                            : "class";
  return fmt::format("changed the {} of {}", part,
                     in.size() == 1 ? "the graph" : fmt::format("instance {}", old_graph - in.begin() + 1));
}

std::vector<std::string> StageWatch::warnings() const {
  std::vector<std::string> lines;
  for (std::size_t stage = 1; stage < launches_.size(); ++stage) {
    const std::string change = launches_[stage].is_own || launches_[stage].rewrites ? "" : change_by(stage);
    if (change.empty()) continue;
    const std::optional<std::string>& stray = written_[stage].stray_line;
    lines.push_back(fmt::format("stage {} {}{}; if that is meant, give it \"rewrites: true\"",
                                label_as_word(launches_[stage].name), change,
                                stray ? fmt::format(", and wrote no artifact but {}", excerpt(*stray)) : ""));
  }
  return lines;
}

std::optional<std::pair<std::size_t, std::string>> StageWatch::garbled_output() const {
  for (std::size_t stage = 1; stage + 1 < launches_.size(); ++stage) {
    const std::optional<std::string>& stray = written_[stage].stray_line;
    if (!stray || launches_[stage].is_own || (launches_[stage].rewrites && written_[stage].is_whole))
      continue;
    return std::pair(
        stage,
        fmt::format(
            "stage {} wrote something that is no artifact, beginning {}; messages belong on standard error",
            label_as_word(launches_[stage].name), excerpt(*stray)));
  }
  return std::nullopt;
}

std::string StageWatch::validity_for_input() const {
  const std::size_t given = written_[0].graphs.size();
  if (wants(0) && given != result_count_)
    return fmt::format("the input has {}, so the answers cannot be matched to them", counted(given, "graph"));
  if (!first_failure_.empty())
    return "that is for a changed graph; it is no answer for the input, where it " + first_failure_;
  if (first_change_.empty()) return {};
  return fmt::format(
      "that is for a changed graph; it is an answer for the input too{}, but the bound may not hold there",
      given == 1 ? ", of weight " + first_change_ : "");
}

}  // namespace ptolemaic
