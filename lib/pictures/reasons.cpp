#include "pictures/reasons.hpp"

#include "core/graph/subgraph.hpp"
#include "core/support/text.hpp"
#include "files/artifact/explanation_section.hpp"
#include "pictures/exports.hpp"

namespace ptolemaic {
namespace {

using Kind = DeletionReason::Kind;

Vertices sorted_once(Vertices vertices) {
  std::ranges::sort(vertices);
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  return vertices;
}

/// "a, b and c", or with many "a, b, c and 7 more".
std::string in_words(const Labels& labels, std::span<const Vertex> vertices) {
  constexpr std::size_t most_named = 10;
  std::vector<std::string> words;
  for (const Vertex v : vertices.first(std::min(most_named, vertices.size())))
    words.push_back(label_as_word(labels[v]));
  if (vertices.size() > most_named) words.push_back(fmt::format("{} more", vertices.size() - most_named));
  if (words.size() < 2) return joined(words, "");
  const std::string last = words.back();
  words.pop_back();
  return joined(words, ", ") + " and " + last;
}

std::string describe_obstruction(const Labels& labels, const DeletionReason& reason) {
  if (reason.obstruction.empty())
    return fmt::format("it would close a {} that is too long to list", name_of(reason.kind));
  if (reason.obstruction.size() == 1) return "it has a loop";
  Vertices others = reason.obstruction;
  std::erase(others, reason.vertex);
  return fmt::format("it would make a {} with {}", name_of(reason.kind), in_words(labels, others));
}

std::string describe_exchange(const Artifact& artifact, const DeletionReason& reason) {
  if (!reason.instead)
    return reason.obstruction.size() == 1 ? "No exchange can keep it"
                                          : "Those are all protected, so no exchange can keep it";
  const Amount extra = extra_weight(artifact, reason);
  const std::string cost = extra == 0  ? "which weighs the same"
                           : extra > 0 ? fmt::format("which adds {} to the weight", readable(extra))
                                       : fmt::format("which even saves {}", readable(-extra));
  return fmt::format("To keep it, delete {} instead, {}", in_words(artifact.graph().labels, *reason.instead),
                     cost);
}

/// By `extra`, a vertex that no exchange can keep is the dearest.
void sort_highest_first(const Artifact& artifact, std::string_view key,
                        std::vector<DeletionReason>& reasons) {
  std::vector<double> values = artifact.graph().stated_weights();
  for (const DeletionReason& reason : reasons) {
    if (key == "extra")
      values[reason.vertex] = reason.instead ? nearest_double(extra_weight(artifact, reason))
                                             : std::numeric_limits<double>::infinity();
  }
  std::ranges::stable_sort(reasons, std::greater<>(),
                           [&](const DeletionReason& reason) { return values[reason.vertex]; });
}

std::vector<DeletionReason> chosen_reasons(const Artifact& artifact, const ShowSettings& settings) {
  std::vector<DeletionReason> reasons = read_explanation(artifact);
  if (!settings.sort.empty()) sort_highest_first(artifact, settings.sort, reasons);
  if (settings.around.empty()) return reasons;
  const Vertex v = vertex_named(artifact.graph().labels, settings.around);
  std::erase_if(reasons, [&](const DeletionReason& reason) { return reason.vertex != v; });
  if (reasons.empty())
    refuse("--around: the answer keeps {}, so there is no reason to show", excerpt(settings.around));
  return reasons;
}

std::vector<std::string> cells_of(const Artifact& artifact, const DeletionReason& reason) {
  const Labels& labels = artifact.graph().labels;
  const std::string_view remark = reason.kind == Kind::none    ? "need not go"
                                  : !reason.instead            ? "no exchange exists"
                                  : reason.obstruction.empty() ? "too long to list"
                                                               : "";
  return {std::string(labels[reason.vertex]),
          std::string(name_of(reason.kind)),
          spell_out(labels, reason.obstruction),
          spell_out(labels, reason.instead.value_or(Vertices())),
          reason.instead ? amount_text(extra_weight(artifact, reason)) : "",
          std::string(remark)};
}

/// Adds a copy of the reason's vertices, and of the edges among them.
void add_reason(const LabelledGraph& input, std::span<const double> weights, const DeletionReason& reason,
                SubgraphCutter& cutter, View& view) {
  Vertices vertices = reason.obstruction;
  const Vertices instead = reason.instead.value_or(Vertices());
  vertices.push_back(reason.vertex);
  std::ranges::copy(instead, std::back_inserter(vertices));
  const Vertices in_obstruction = sorted_once(reason.obstruction);
  const Vertices exchanged = sorted_once(instead);
  vertices = sorted_once(std::move(vertices));

  const auto first = static_cast<Vertex>(view.items.size());
  for (const Vertex v : vertices) {
    const View::Status status = v == reason.vertex                         ? View::Status::deleted
                                : std::ranges::binary_search(exchanged, v) ? View::Status::instead
                                                                           : View::Status::returning;
    view.items.push_back({.id = std::string(input.labels[v]),
                          .index = v,
                          .weight = weights[v],
                          .status = status,
                          .is_protected = std::ranges::binary_search(input.protection.vertices, v),
                          .is_in_obstruction = std::ranges::binary_search(in_obstruction, v)});
  }
  cutter.induced(vertices).graph.for_each_edge(
      [&](Vertex u, Vertex v) { view.links.emplace_back(first + u, first + v); });
}

}  // namespace

std::string describe_reason(const Artifact& artifact, const DeletionReason& reason) {
  const Labels& labels = artifact.graph().labels;
  const std::string name = label_as_word(labels[reason.vertex]);
  if (reason.kind == Kind::none) return fmt::format("{} need not go: it fits back in as things are.", name);
  return fmt::format("{} goes because {}. {}.", name, describe_obstruction(labels, reason),
                     describe_exchange(artifact, reason));
}

std::string reasons_as_text(const Artifact& artifact, const ShowSettings& settings) {
  constexpr std::size_t extra_column = 4;
  const bool is_csv = settings.as == "csv";
  std::string text = is_csv ? "vertex,kind,obstruction,instead,extra,remark\n" : "";
  for (const DeletionReason& reason : chosen_reasons(artifact, settings)) {
    if (settings.as == "summary") {
      text += describe_reason(artifact, reason) + '\n';
      continue;
    }
    std::vector<std::string> cells = cells_of(artifact, reason);
    for (std::string& cell : std::span(cells).first(extra_column))
      cell = is_csv ? csv_cell(cell) : tsv_cell(cell);
    text += joined(cells, is_csv ? "," : "\t") + '\n';
  }
  return text;
}

View reasons_view(const Artifact& artifact, const ShowSettings& settings, std::size_t most_items) {
  const std::vector<DeletionReason> reasons = chosen_reasons(artifact, settings);
  View view{.title = reasons.size() == 1 ? describe_reason(artifact, reasons[0])
                                         : "Why each deleted vertex goes, and what could go instead",
            .why_empty = "the answer deletes nothing"};
  const std::vector<double> weights = artifact.graph().stated_weights();
  SubgraphCutter cutter(artifact.graph().graph);
  for (const DeletionReason& reason : reasons) {
    add_reason(artifact.graph(), weights, reason, cutter, view);
    if (view.items.size() > most_items) {
      refuse(
          "a drawing of more than {} nodes is too large; {}raise --max-nodes, or read the reasons with --as "
          "table",
          most_items, settings.around.empty() ? "choose one vertex with --around LABEL, " : "");
    }
  }
  return view;
}

}  // namespace ptolemaic
