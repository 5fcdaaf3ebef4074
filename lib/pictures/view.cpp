#include "pictures/view.hpp"

#include "core/graph/connectivity.hpp"
#include "core/support/text.hpp"
#include "files/artifact/remainder.hpp"
#include "files/artifact/sections.hpp"
#include "files/artifact/solution_section.hpp"
#include "pictures/reasons.hpp"

namespace ptolemaic {
namespace {

using Status = View::Status;

void keep_near(const Graph& graph, Vertices layer, std::uint64_t radius, Flags& shown) {
  Flags near = flagged(graph.size(), layer);
  for (std::uint64_t distance = 0; distance < radius && !layer.empty(); ++distance) {
    for (const Vertex v : std::exchange(layer, {})) {
      for (const Vertex u : graph.neighbours(v)) {
        if (shown[u] && !std::exchange(near[u], 1)) layer.push_back(u);
      }
    }
  }
  shown = std::move(near);
}

/// Names only flags that the user has not tried.
std::string advice_on_size(const ShowSettings& settings) {
  std::vector<std::string> ways;
  if (settings.around.empty() && settings.of != "witness")
    ways.emplace_back(settings.radius ? "cut it down with --around LABEL"
                                      : "cut it down with --around LABEL --radius N");
  else if (!settings.radius)
    ways.emplace_back("lower --radius");
  if (!settings.cycles_only) ways.emplace_back("leave the trees out with --cycles-only");
  if (!settings.max_nodes) ways.emplace_back("raise --max-nodes");
  if (settings.as != "html") ways.emplace_back("explore it as html");
  return ways.empty() ? "ask for less, or allow more" : joined(ways, ", or ");
}

/// The part of a graph or digraph that may be shown, and what the view is near, if anything.
struct Scope {
  Flags present;
  Vertices centre;
  std::uint64_t radius;
};

/// Cuts the scope down as the settings say, and fills the view with blank items and the links among them.
void select(const Graph& graph, std::span<const Edge> links, const Scope& scope, const ShowSettings& settings,
            std::size_t most_items, View& view) {
  Flags shown = scope.present;
  if (!scope.centre.empty()) keep_near(graph, scope.centre, scope.radius, shown);
  if (settings.cycles_only && !listed(shown).empty()) {
    peel_to_cycles(graph, shown);
    view.why_empty = scope.centre.empty() ? "only cycles were asked for, and there is none"
                                          : "only cycles were asked for, and none lies that near";
  }
  const Vertices chosen = listed(shown);
  Vertices position(graph.size(), none);
  for (Vertex i = 0; i < chosen.size(); ++i) position[chosen[i]] = i;
  for (const auto& [u, v] : links) {
    if (shown[u] && shown[v]) view.links.emplace_back(position[u], position[v]);
  }
  constexpr std::size_t links_per_item = 8;
  if (chosen.size() > most_items || view.links.size() / links_per_item > most_items) {
    refuse("a drawing of {} nodes and {} lines is too large, with the limit at {} and {}; {}", chosen.size(),
           view.links.size(), most_items, links_per_item * most_items, advice_on_size(settings));
  }
  for (const Vertex v : chosen) {
    const auto hidden = [&](Vertex u) { return scope.present[u] && !shown[u]; };
    view.items.push_back(
        {.index = v,
         .weight = graph.weight(v),
         .cut_off = !scope.centre.empty() && std::ranges::any_of(graph.neighbours(v), hidden),
         .is_centre = !settings.around.empty() && v == scope.centre.front()});
  }
}

Flags final_answer(const Artifact& artifact) {
  return read_deleted(artifact.section("solution"), artifact.graph().labels.size(), "vertices");
}

/// The verifier's hole, gem or cycle; an empty name if it has found none.
std::pair<std::string, Vertices> witness_of(const Artifact& artifact) {
  if (!artifact.has("verdict")) return {};
  const Section verdict = artifact.section("verdict");
  if (verdict.find("witness") == nullptr) return {};
  const Section witness("verdict.witness", verdict["witness"].members());
  return {label_as_word(witness["kind"].string()),
          witness["vertices"].indices(artifact.graph().labels.size(), "vertices")};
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
  const Flags deleted = subject == "solution" || artifact.has("solution") ? final_answer(artifact)
                        : subject == "witness"                            ? Flags(graph.size())
                                                                          : read_forbid(artifact);
  const auto [kind, witness] = witness_of(artifact);
  View view{.title = graph_title(artifact, subject, kind), .why_empty = "the graph has no vertex"};
  Scope scope{subject == "solution" ? deleted : Flags(graph.size(), 1), {}, settings.radius.value_or(2)};
  for (Vertex v = 0; subject == "remainder" && v < graph.size(); ++v) scope.present[v] = deleted[v] ? 0 : 1;
  if (subject != "graph" && graph.size() > 0)
    view.why_empty = subject == "solution" ? "the answer deletes nothing" : "nothing remains";

  if (subject == "witness") {
    view.why_empty = fmt::format("there is no witness, since {} is {}",
                                 artifact.has("solution") ? "what the answer leaves" : "the graph",
                                 graph.traits().predicate);
    if (witness.empty()) return view;
    scope = {scope.present, witness, settings.radius.value_or(settings.as == "labels" ? 0 : 1)};
  }
  if (!settings.around.empty()) {
    scope.centre = {vertex_named(artifact, settings.around)};
    if (!scope.present[scope.centre[0]])
      refuse("--around: vertex {} is not in the {}; {}", excerpt(settings.around), subject,
             settings.of.empty() ? "try --of graph" : "show the whole graph instead");
  }

  select(graph, edges_of(graph), scope, settings, most_items, view);
  const std::vector<double> weights = artifact.graph().stated_weights();
  const Flags in_witness = flagged(graph.size(), witness);
  for (View::Item& item : view.items) {
    item.id = labels[item.index];
    item.weight = weights[item.index];
    item.is_protected = std::ranges::binary_search(protection.vertices, item.index);
    item.status = in_witness[item.index] ? Status::witness
                  : deleted[item.index]  ? Status::deleted
                                         : Status::kept;
  }
  return view;
}

/// Adds the LP values and the steps, as far as the artifact has them.
void annotate_nodes(const Section& fvsp, std::size_t nodes, View& view) {
  std::vector<Status> statuses(nodes, Status::kept);
  for (const Vertex node : fvsp["deleted"].indices(nodes, "nodes")) statuses[node] = Status::deleted;
  const Section steps("fvsp.steps", fvsp.find("steps") != nullptr ? fvsp["steps"].members()
                                                                  : std::vector<JsonValue::Member>());
  for (const auto& [key, status] : {std::pair("i", Status::step_i), std::pair("iii", Status::step_iii),
                                    std::pair("clean_up", Status::clean_up)}) {
    if (steps.find(key) == nullptr) continue;
    for (const Vertex node : steps[key].indices(nodes, "nodes")) statuses[node] = status;
  }
  const std::vector<double> values = fvsp.find("lp") != nullptr
                                         ? Section("fvsp.lp", fvsp["lp"].members())["z"].numbers()
                                         : std::vector<double>();
  for (View::Item& item : view.items) {
    item.status = statuses[item.index];
    if (values.size() == nodes) item.value = values[item.index];
  }
}

/// Later stages work on the graph, and may have decided otherwise than the rounding did.
void overrule_by(const Flags& answer, View& view) {
  for (View::Item& item : view.items) {
    for (View::Member& member : item.clique) member.is_deleted = answer[member.vertex] != 0;
    const auto is_lost = [](const View::Member& member) { return member.is_own && member.is_deleted; };
    if (item.status == Status::kept && std::ranges::any_of(item.clique, is_lost)) {
      item.status = Status::deleted_later;
    } else if (item.status != Status::kept && !std::ranges::all_of(item.clique, &View::Member::is_deleted)) {
      item.status = Status::put_back;
    }
  }
}

/// With no graph beside the digraph, a label is a node's number.
Vertex centre_node(const Artifact& artifact, const InterCliqueDigraph& icd, const ShowSettings& settings) {
  const std::string& label = settings.around;
  if (!artifact.has("graph")) {
    const std::uint64_t number = parse_count(label).value_or(none);
    if (number >= icd.digraph.size()) refuse("--around: the digraph has no node {}", excerpt(label));
    return static_cast<Vertex>(number);
  }
  const Vertex v = vertex_named(artifact, label);
  for (Node node{}; node < icd.digraph.size(); ++node) {
    if (std::ranges::count(icd.members[node], v) > 0) return node;
  }
  if (settings.of == "cliques")
    refuse("--around: the answer deletes {}, so no clique holds it; try a neighbour", excerpt(label));
  refuse("--around: vertex {} is in forbid.deleted, so the digraph lacks it; try a neighbour{}",
         excerpt(label), settings.of.empty() ? ", or --of graph" : "");
}

/// Fills `view` with the nodes, and their cliques by label.
void add_digraph(const Artifact& artifact, const InterCliqueDigraph& icd, const ShowSettings& settings,
                 std::size_t most_items, View& view) {
  const PrecedenceDigraph& digraph = icd.digraph;
  std::vector<Edge> arcs;
  for (const auto& [tail, head] : digraph.arcs()) arcs.emplace_back(tail, head);
  const Scope scope{Flags(digraph.size(), 1),
                    settings.around.empty() ? Vertices() : Vertices{centre_node(artifact, icd, settings)},
                    settings.radius.value_or(2)};
  select(Graph(digraph.weights(), arcs), arcs, scope, settings, most_items, view);

  const Flags nothing(digraph.size());
  for (View::Item& item : view.items) {
    item.id = std::to_string(item.index);
    for (const Node node : icd.members.empty() ? Nodes() : digraph.descendants(Node{item.index}, nothing)) {
      for (const Vertex v : icd.members[node]) {
        item.clique.push_back({std::string(artifact.graph().labels[v]), v, node == item.index});
        item.is_protected =
            item.is_protected ||
            (node == item.index && std::ranges::binary_search(artifact.graph().protection.vertices, v));
      }
    }
  }
}

View cliques_view(const Artifact& artifact, const ShowSettings& settings, std::size_t most_items) {
  View view{.directed = true,
            .title = "The tree of cliques that the final answer leaves",
            .why_empty = "nothing remains"};
  add_digraph(artifact, cliques_of_remainder(artifact), settings, most_items, view);
  return view;
}

View digraph_view(const Artifact& artifact, const ShowSettings& settings, std::size_t most_items) {
  const Flags forbidden = artifact.has("graph") ? read_forbid(artifact) : Flags();
  const InterCliqueDigraph icd =
      artifact.has("graph") ? read_icd(artifact, forbidden) : InterCliqueDigraph{read_digraph(artifact)};
  View view{.directed = true,
            .title = artifact.has("fvsp") ? "The inter-clique digraph after fvsp-round"
                                          : "The inter-clique digraph from icd-build",
            .why_empty = "the digraph has no node"};
  if (const std::size_t taken_out = listed(forbidden).size(); taken_out > 0)
    view.title +=
        fmt::format(", without the {} that forbid-lp took out", counted(taken_out, "vertex", "vertices"));
  add_digraph(artifact, icd, settings, most_items, view);
  if (artifact.has("fvsp")) annotate_nodes(artifact.section("fvsp"), icd.digraph.size(), view);
  if (artifact.has("solution") && artifact.has("graph")) overrule_by(final_answer(artifact), view);
  return view;
}

}  // namespace

Vertex vertex_named(const Artifact& artifact, const std::string& label) {
  const Vertex v = LabelIndex(artifact.graph().labels).find(label);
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
  return subject == "icd" ? digraph_view(artifact, settings, most_items)
                          : graph_view(artifact, subject, settings, most_items);
}

}  // namespace ptolemaic
