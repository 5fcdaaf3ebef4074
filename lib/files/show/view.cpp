#include "files/show/view.hpp"

#include "core/graph/connectivity.hpp"
#include "core/support/text.hpp"
#include "files/artifact/sections.hpp"
#include "files/artifact/solution_section.hpp"

namespace ptolemaic {
namespace {

using Status = View::Status;

void keep_near(const Graph& graph, Vertex centre, std::uint64_t radius, Flags& shown) {
  Flags near(graph.size());
  near[centre] = 1;
  Vertices layer{centre};
  for (std::uint64_t distance = 0; distance < radius && !layer.empty(); ++distance) {
    for (const Vertex v : std::exchange(layer, {})) {
      for (const Vertex u : graph.neighbours(v)) {
        if (shown[u] && !std::exchange(near[u], 1)) layer.push_back(u);
      }
    }
  }
  shown = std::move(near);
}

/// Cuts `present` down as the settings say, and lays out the view: blank items, and the links among them.
/// Returns what each item stands for.
Vertices select(const Graph& graph, std::span<const Edge> links, const Flags& present, Vertex centre,
                const ShowSettings& settings, std::size_t most_items, View& view) {
  Flags shown = present;
  if (centre != none) keep_near(graph, centre, settings.radius, shown);
  if (settings.cycles_only) peel_to_cycles(graph, shown);
  Vertices chosen = listed(shown);
  Vertices position(graph.size(), none);
  for (Vertex i = 0; i < chosen.size(); ++i) position[chosen[i]] = i;
  for (const auto& [u, v] : links) {
    if (shown[u] && shown[v]) view.links.emplace_back(position[u], position[v]);
  }
  constexpr std::size_t links_per_item = 8;
  if (chosen.size() > most_items || view.links.size() / links_per_item > most_items) {
    refuse(
        "a drawing of {} nodes and {} lines is too large to read; cut it down with --around LABEL --radius N "
        "or --cycles-only, or raise --max-nodes",
        chosen.size(), view.links.size());
  }
  for (const Vertex v : chosen) {
    const auto hidden = [&](Vertex u) { return present[u] && !shown[u]; };
    view.items.push_back({.weight = graph.weight(v),
                          .cut_off = centre != none && std::ranges::any_of(graph.neighbours(v), hidden)});
  }
  return chosen;
}

Vertex vertex_named(const Artifact& artifact, const std::string& label) {
  const Vertex v = LabelIndex(artifact.graph().labels).find(label);
  if (v == none) refuse("--around: the graph has no vertex {}", excerpt(label));
  return v;
}

View graph_view(const Artifact& artifact, const std::string& subject, const ShowSettings& settings,
                std::size_t most_items) {
  const auto& [labels, graph] = artifact.graph();
  const bool needs_solution = subject == "solution" || artifact.has("solution");
  const Flags deleted = needs_solution ? read_deleted(artifact.section("solution"), graph.size(), "vertices")
                                       : read_forbid(artifact);
  Flags present = subject == "solution" ? deleted : Flags(graph.size(), 1);
  for (Vertex v = 0; subject == "remainder" && v < graph.size(); ++v) present[v] = deleted[v] ? 0 : 1;
  Flags witness(graph.size());
  if (const auto verdict =
          artifact.has("verdict") ? std::optional(artifact.section("verdict")) : std::nullopt;
      verdict && verdict->find("witness") != nullptr) {
    witness =
        flagged(graph.size(), Section("verdict.witness", (*verdict)["witness"].members())["vertices"].indices(
                                  graph.size(), "vertices"));
  }
  const Vertex centre = settings.around.empty() ? none : vertex_named(artifact, settings.around);
  if (centre != none && !present[centre])
    refuse("--around: vertex {} is not in the {}; try --of graph", excerpt(settings.around), subject);

  View view;
  const Vertices chosen = select(graph, edges_of(graph), present, centre, settings, most_items, view);
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    view.items[i].id = labels[chosen[i]];
    if (deleted[chosen[i]]) view.items[i].status = Status::deleted;
    if (witness[chosen[i]]) view.items[i].status = Status::witness;
  }
  return view;
}

/// Adds the LP values and the steps, as far as the artifact has them.
void annotate_nodes(const Section& fvsp, std::size_t nodes, const Vertices& chosen, View& view) {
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
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    view.items[i].status = statuses[chosen[i]];
    if (values.size() == nodes) view.items[i].value = values[chosen[i]];
  }
}

/// With no graph beside the digraph, a label is a node's number.
Vertex centre_node(const Artifact& artifact, const InterCliqueDigraph& icd, const std::string& label) {
  if (label.empty()) return none;
  if (!artifact.has("graph")) {
    const std::uint64_t number = parse_count(label).value_or(none);
    if (number >= icd.digraph.size()) refuse("--around: the digraph has no node {}", excerpt(label));
    return static_cast<Vertex>(number);
  }
  const Vertex v = vertex_named(artifact, label);
  for (Node node{}; node < icd.digraph.size(); ++node) {
    if (std::ranges::count(icd.members[node], v) > 0) return node;
  }
  refuse("--around: vertex {} is in forbid.deleted, so the digraph lacks it; try a neighbour, or --of graph",
         excerpt(label));
}

View digraph_view(const Artifact& artifact, const ShowSettings& settings, std::size_t most_items) {
  const InterCliqueDigraph icd = artifact.has("graph") ? read_icd(artifact, read_forbid(artifact))
                                                       : InterCliqueDigraph{read_digraph(artifact)};
  const PrecedenceDigraph& digraph = icd.digraph;
  std::vector<Edge> arcs;
  for (const auto& [tail, head] : digraph.arcs()) arcs.emplace_back(tail, head);
  View view{.directed = true};
  const Vertices chosen = select(Graph(digraph.weights(), arcs), arcs, Flags(digraph.size(), 1),
                                 centre_node(artifact, icd, settings.around), settings, most_items, view);
  const Flags nothing(digraph.size());
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    View::Item& item = view.items[i];
    item.id = std::to_string(chosen[i]);
    for (const Node node : icd.members.empty() ? Nodes() : digraph.descendants(Node{chosen[i]}, nothing)) {
      for (const Vertex v : icd.members[node])
        (node == chosen[i] ? item.members : item.inherited).emplace_back(artifact.graph().labels[v]);
    }
  }
  if (artifact.has("fvsp")) annotate_nodes(artifact.section("fvsp"), digraph.size(), chosen, view);
  return view;
}

}  // namespace

std::string_view status_name(View::Status status) {
  constexpr std::array<std::string_view, 6> names{"kept",     "deleted",    "witness",
                                                  "step (i)", "step (iii)", "clean-up"};
  return names[static_cast<std::size_t>(status)];
}

View make_view(const Artifact& artifact, const std::string& subject, const ShowSettings& settings,
               std::size_t most_items) {
  return subject == "icd" ? digraph_view(artifact, settings, most_items)
                          : graph_view(artifact, subject, settings, most_items);
}

}  // namespace ptolemaic
