#include "files/artifact/digraph_section.hpp"

#include "core/support/rounding.hpp"
#include "core/support/text.hpp"
#include "core/weights/working_graph.hpp"
#include "files/artifact/graph_section.hpp"
#include "files/io/json_writer.hpp"

namespace ptolemaic {

ArcList read_arc_list(const Artifact& artifact) {
  constexpr double heaviest_node = 1e250;
  const Section section = artifact.section("icd");
  ArcList list{.weights = read_weight_list(section["weights"], heaviest_node)};
  list.arcs = section["arcs"].index_pairs(list.weights.size(), "nodes");
  if (artifact.has("graph") || section.find("labels") == nullptr) return list;
  list.labels = read_labels(section["labels"], "node");
  if (list.labels.size() != list.weights.size())
    refuse("icd.weights: has {} entries for {} labels", list.weights.size(), list.labels.size());
  return list;
}

void write_arc_list(Artifact& artifact, const ArcList& list) {
  JsonObject json;
  if (list.labels.size() == list.weights.size()) json.raw("labels", labels_json(list.labels));
  json.numbers("weights", list.weights).pairs("arcs", list.arcs.size(), [&](auto put) {
    for (const auto& [tail, head] : list.arcs) put(tail, head);
  });
  const Section old = artifact.has("icd") ? artifact.section("icd") : Section("icd", {});
  for (const JsonValue::Member& member : old.members()) {
    if (member.key != "labels" && member.key != "weights" && member.key != "arcs")
      json.raw(member.key, member.value.text());
  }
  artifact.set("icd", json.finish());
}

PrecedenceDigraph checked_digraph(const ArcList& list, std::string_view place) {
  std::vector<Arc> arcs(list.arcs.size());
  std::ranges::transform(list.arcs, arcs.begin(), [](Edge pair) {
    return Arc{Node{pair.first}, Node{pair.second}};
  });
  PrecedenceDigraph digraph(list.weights, std::move(arcs));
  digraph.require_in_trees(place, list.labels);
  return digraph;
}

std::string describe_size(const PrecedenceDigraph& digraph) {
  return counted(digraph.size(), "node") + ", " + counted(digraph.arcs().size(), "arc");
}

InterCliqueDigraph read_icd(const Artifact& artifact, const Flags& forbidden) {
  const auto& [labels, graph, protection] = artifact.graph();
  InterCliqueDigraph icd{read_digraph(artifact),
                         artifact.section("icd")["members"].index_lists(graph.size(), "vertices")};
  if (icd.members.size() != icd.digraph.size())
    refuse("icd.members: has {} entries for {} nodes", icd.members.size(), icd.digraph.size());
  const bool is_plain = artifact.working().weights().is_plain();
  Flags placed = forbidden;
  for (Node node{}; node < icd.digraph.size(); ++node) {
    Sum weight;
    for (const Vertex v : icd.members[node]) {
      if (std::exchange(placed[v], 1))
        refuse("icd.members[{}]: vertex {} is in forbid.deleted or in another node already", +node, v);
      weight += graph.weight(v);
    }
    // Fractions may have been added in another order. A bound from the digraph allows for as much.
    const double rounding = is_plain
                                ? 0
                                : static_cast<double>(icd.members[node].size() + 3) *
                                      (0x1p-53 * weight.value() + std::numeric_limits<double>::denorm_min());
    if (std::abs(weight.value() - icd.digraph.weights()[node]) > rounding) {
      refuse("icd.weights[{}]: is {}, but the node's members weigh {}", +node, icd.digraph.weights()[node],
             weight.value());
    }
  }
  if (const Vertices missing = listed(placed, false); !missing.empty()) {
    refuse("icd.members: vertex {} ({}) is in no node, and not in forbid.deleted", missing[0],
           excerpt(labels[missing[0]]));
  }
  return icd;
}

void write_icd(Artifact& artifact, const InterCliqueDigraph& icd) {
  JsonObject json;
  json.numbers("weights", icd.digraph.weights()).number_lists("members", icd.members);
  json.pairs("arcs", icd.digraph.arcs().size(), [&](auto put) {
    for (const auto& [tail, head] : icd.digraph.arcs()) put(tail, head);
  });
  artifact.set("icd", json.finish());
}

}  // namespace ptolemaic
