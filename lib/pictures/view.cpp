#include "pictures/view.hpp"

#include "core/support/text.hpp"
#include "files/artifact/sections.hpp"
#include "pictures/digraph_view.hpp"
#include "pictures/reasons.hpp"
#include "pictures/selection.hpp"

namespace ptolemaic {
namespace {

using Status = View::Status;

/// A graph or a bare digraph, with what is known of it.
struct Marked {
  const Labels& labels;
  const Graph& graph;  ///< Without directions.
  std::span<const Edge> links;
  Flags deleted;
  Vertices witness;
};

/// The verifier's hole, gem, cycle or arc; an empty name if it has found none.
std::pair<std::string, Vertices> witness_of(const Artifact& artifact, std::size_t size,
                                            std::string_view things) {
  if (!artifact.has("verdict")) return {};
  const Section verdict = artifact.section("verdict");
  if (verdict.find("witness") == nullptr) return {};
  const Section witness("verdict.witness", verdict["witness"].members());
  return {label_as_word(witness["kind"].string()), witness[things].indices(size, things)};
}

/// Fills the view with the part that is the `subject`.
void add_part(const Marked& whole, const std::string& subject, const ShowSettings& settings,
              std::size_t most_items, View& view) {
  const std::size_t size = whole.labels.size();
  Scope scope{subject == "solution" ? whole.deleted : Flags(size, 1), {}, settings.radius.value_or(2)};
  for (Vertex v = 0; subject == "remainder" && v < size; ++v) scope.present[v] = whole.deleted[v] ? 0 : 1;
  if (subject == "witness") {
    if (whole.witness.empty()) return;
    scope = {scope.present, whole.witness, settings.radius.value_or(settings.as == "labels" ? 0 : 1)};
  } else if (size > 0) {
    view.why_empty = subject == "solution" ? "the answer deletes nothing" : "nothing remains";
  }
  if (!settings.around.empty()) {
    scope.centre = {vertex_named(whole.labels, settings.around)};
    if (!scope.present[scope.centre[0]])
      refuse("--around: vertex {} is not in the {}; {}", excerpt(settings.around), subject,
             settings.of.empty() ? "try --of graph" : "show the whole graph instead");
  }

  select(whole.graph, whole.links, scope, settings, most_items, view);
  const Flags in_witness = flagged(size, whole.witness);
  for (View::Item& item : view.items) {
    item.id = whole.labels[item.index];
    item.status = in_witness[item.index]      ? Status::witness
                  : whole.deleted[item.index] ? Status::deleted
                                              : Status::kept;
  }
}

std::string graph_title(const Artifact& artifact, const std::string& subject, const std::string& witness) {
  const std::string stage = artifact.has("solution") ? "the final answer"
                            : artifact.has("forbid") ? "forbid-lp"
                                                     : "";
  if (subject == "witness")
    return fmt::format("The {} that the verifier found{}", witness.empty() ? "obstruction" : witness,
                       artifact.has("solution") ? " beside the final answer" : "");
  if (stage.empty()) return "The input graph";
  return subject == "graph" ? "The graph, with what " + stage + " deletes"
                            : "What " + stage + (subject == "solution" ? " deletes" : " leaves");
}

View graph_view(const Artifact& artifact, const std::string& subject, const ShowSettings& settings,
                std::size_t most_items) {
  const auto& [labels, graph, protection] = artifact.graph();
  const bool is_final = subject == "solution" || artifact.has("solution");
  const Flags deleted = is_final ? read_deleted(artifact.section("solution"), graph.size(), "vertices")
                        : subject == "witness" ? Flags(graph.size())
                                               : read_forbid(artifact);
  const auto [kind, witness] = witness_of(artifact, graph.size(), "vertices");
  View view{.title = graph_title(artifact, subject, kind), .why_empty = "the graph has no vertex"};
  if (subject == "witness") {
    view.why_empty = fmt::format("there is no witness, since {} is {}",
                                 is_final ? "what the answer leaves" : "the graph", graph.traits().predicate);
  }
  add_part({labels, graph, edges_of(graph), deleted, witness}, subject, settings, most_items, view);
  const std::vector<double> weights = artifact.graph().stated_weights();
  for (View::Item& item : view.items) {
    item.weight = weights[item.index];
    item.is_protected = std::ranges::binary_search(protection.vertices, item.index);
  }
  add_values(lp_of(artifact, "forbid"), "x", graph.size(), view);
  return view;
}

View bare_digraph_view(const Artifact& artifact, const std::string& subject, const ShowSettings& settings,
                       std::size_t most_items) {
  const ArcList digraph = read_arc_list(artifact);
  const std::size_t size = checked_digraph(digraph).size();
  const bool is_solved = subject == "solution" || artifact.has("fvsp");
  const Flags deleted = is_solved ? read_deleted(artifact.section("fvsp"), size, "nodes") : Flags(size);
  const auto [kind, witness] = witness_of(artifact, size, "nodes");
  View view{.directed = true, .title = "The digraph", .why_empty = "the digraph has no node"};
  if (subject == "witness") {
    view.title = "What the verifier found";
    view.why_empty = "there is no witness, since a forest is left";
  } else if (is_solved) {
    view.title = subject == "solution"    ? "What fvsp-round deletes"
                 : subject == "remainder" ? "What fvsp-round leaves"
                                          : "The digraph, with what fvsp-round deletes";
  }
  add_part({digraph.names(), Graph(digraph.weights, digraph.arcs), digraph.arcs, deleted, witness}, subject,
           settings, most_items, view);
  if (is_solved) annotate_nodes(artifact, size, view);
  return view;
}

}  // namespace

Vertex vertex_named(const Labels& labels, const std::string& label) {
  const Vertex v = LabelIndex(labels).find(label);
  if (v == none) refuse("--around: the graph has no vertex {}", excerpt(label));
  return v;
}

const Look& look_of(View::Status status) {
  // Okabe and Ito's palette, which colour-blind readers can tell apart.
  static constexpr std::array<Look, 10> looks{{
      {"kept", "kept", "#F2F2F2"},
      {"deleted", "deleted", "#E69F00"},
      {"witness", "witness", "#56B4E9"},
      {"step (i)", "deleted by step (i): a high LP value", "#E69F00"},
      {"step (iii)", "deleted by step (iii): the threshold", "#56B4E9"},
      {"clean-up", "deleted by clean-up: a last cycle", "#F0E442"},
      {"deleted later", "deleted by a later stage", "#CC79A7"},
      {"put back", "put back by a later stage", "#66CDAA"},
      {"obstruction", "in its obstruction", "#56B4E9"},
      {"instead", "could go instead", "#66CDAA"},
  }};
  return looks.at(static_cast<std::size_t>(status));
}

View make_view(const Artifact& artifact, const std::string& subject, const ShowSettings& settings,
               std::size_t most_items) {
  if (subject == "reasons") return reasons_view(artifact, settings, most_items);
  if (subject == "cliques") return cliques_view(artifact, settings, most_items);
  if (is_bare_digraph(artifact)) return bare_digraph_view(artifact, subject, settings, most_items);
  return subject == "icd" ? digraph_view(artifact, settings, most_items)
                          : graph_view(artifact, subject, settings, most_items);
}

}  // namespace ptolemaic
