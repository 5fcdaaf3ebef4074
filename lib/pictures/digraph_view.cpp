#include "pictures/digraph_view.hpp"

#include "core/support/text.hpp"
#include "files/artifact/remainder.hpp"
#include "files/artifact/sections.hpp"
#include "pictures/selection.hpp"

namespace ptolemaic {
namespace {

using Status = View::Status;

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

Vertex centre_node(const Artifact& artifact, const InterCliqueDigraph& icd, const ShowSettings& settings) {
  const std::string& label = settings.around;
  const Vertex v = vertex_named(artifact.graph().labels, label);
  for (Node node{}; node < icd.digraph.size(); ++node) {
    if (std::ranges::count(icd.members[node], v) > 0) return node;
  }
  if (settings.of == "cliques")
    throw Undrawable(fmt::format("the answer deletes {}, so no clique holds it; try --around a neighbour",
                                 excerpt(label)));
  throw Undrawable(
      fmt::format("vertex {} is in forbid.deleted, so the digraph lacks it; try --around a neighbour{}",
                  excerpt(label), settings.of.empty() ? ", or --of graph" : ""));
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
    for (const Node node : digraph.descendants(Node{item.index}, nothing)) {
      for (const Vertex v : icd.members[node]) {
        item.clique.push_back({std::string(artifact.graph().labels[v]), v, node == item.index});
        item.is_protected =
            item.is_protected ||
            (node == item.index && std::ranges::binary_search(artifact.graph().protection.vertices, v));
      }
    }
  }
}

}  // namespace

void annotate_nodes(const Artifact& artifact, std::size_t nodes, View& view) {
  const Section fvsp = artifact.section("fvsp");
  std::vector<Status> statuses(nodes, Status::kept);
  for (const Vertex node : fvsp["deleted"].indices(nodes, "nodes")) statuses[node] = Status::deleted;
  const Section steps("fvsp.steps", fvsp.find("steps") != nullptr ? fvsp["steps"].members()
                                                                  : std::vector<JsonValue::Member>());
  for (const auto& [key, status] : {std::pair("i", Status::step_i), std::pair("iii", Status::step_iii),
                                    std::pair("clean_up", Status::clean_up)}) {
    if (steps.find(key) == nullptr) continue;
    // A stage of the user's may have changed `deleted`, and left the steps as they were.
    for (const Vertex node : steps[key].indices(nodes, "nodes")) {
      if (statuses[node] != Status::kept) statuses[node] = status;
    }
  }
  for (View::Item& item : view.items) {
    if (item.status != Status::witness) item.status = statuses[item.index];
  }
  add_values(lp_of(artifact, "fvsp"), "z", nodes, view);
}

View cliques_view(const Artifact& artifact, const ShowSettings& settings, std::size_t most_items) {
  View view{.directed = true,
            .has_cliques = true,
            .title = "The tree of cliques that the final answer leaves",
            .why_empty = "nothing remains"};
  add_digraph(artifact, cliques_of_remainder(artifact), settings, most_items, view);
  return view;
}

View digraph_view(const Artifact& artifact, const ShowSettings& settings, std::size_t most_items) {
  const Flags forbidden = read_forbid(artifact);
  const InterCliqueDigraph icd = read_icd(artifact, forbidden);
  View view{.directed = true,
            .has_cliques = true,
            .title = artifact.has("fvsp") ? "The inter-clique digraph after fvsp-round"
                                          : "The inter-clique digraph from icd-build",
            .why_empty = "the digraph has no node"};
  if (const std::size_t taken_out = listed(forbidden).size(); taken_out > 0)
    view.title +=
        fmt::format(", without the {} that forbid-lp took out", counted(taken_out, "vertex", "vertices"));
  add_digraph(artifact, icd, settings, most_items, view);
  if (artifact.has("fvsp")) annotate_nodes(artifact, icd.digraph.size(), view);
  if (artifact.has("solution"))
    overrule_by(read_deleted(artifact.section("solution"), forbidden.size(), "vertices"), view);
  return view;
}

}  // namespace ptolemaic
