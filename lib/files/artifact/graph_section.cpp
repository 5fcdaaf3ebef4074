#include "files/artifact/graph_section.hpp"

#include <set>

#include "files/formats/document.hpp"
#include "files/io/json_writer.hpp"

namespace ptolemaic {
namespace {

void refuse_extra_edge(const std::vector<Edge>& edges) {
  std::set<Edge> seen;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const auto [u, v] = edges[i];
    if (u != v && seen.emplace(std::min(u, v), std::max(u, v)).second) continue;
    refuse(
        "graph.edges[{}]: [{}, {}] is {}; the list holds each edge once, unless the class is forest and "
        "graph.multigraph is true",
        i, u, v, u == v ? "a loop" : "a repeat");
  }
}

}  // namespace

std::vector<double> read_weight_list(const JsonValue& list, double most) {
  std::vector<double> weights = list.numbers();
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (weights[i] >= 0 && weights[i] <= most) continue;
    if (const auto fault = weight_fault(weights[i]); !fault.empty())
      refuse("{}[{}]: weight {} {}", list.path(), i, weights[i], fault);
  }
  return weights;
}

Labels read_labels(const JsonValue& list, std::string_view thing) {
  Labels labels;
  list.for_each_string([&](std::string_view label) { labels.push_back(label); });
  if (const Vertex repeated = first_repeated(labels); repeated != none)
    refuse("{}[{}]: {} is the label of an earlier {} too", list.path(), repeated, excerpt(labels[repeated]),
           thing);
  return labels;
}

std::string labels_json(const Labels& labels) {
  std::string text;
  append_list(text, [&](auto next) {
    for (Vertex v = 0; v < labels.size(); ++v) append_json_quoted(next(), labels[v]);
  });
  return text;
}

LabelledGraph read_graph_section(const Section& section, GraphClass graph_class) {
  Labels labels = read_labels(section["labels"], "vertex");
  const JsonValue* given = section.find("weights");
  std::vector<double> weights =
      given != nullptr ? read_weight_list(*given) : std::vector<double>(labels.size(), 1);
  if (weights.size() != labels.size())
    refuse("graph.weights: has {} entries for {} labels", weights.size(), labels.size());
  const std::vector<Edge> edges = section["edges"].index_pairs(labels.size(), "vertices");
  const JsonValue* multigraph = section.find("multigraph");
  const bool keeps_repeats =
      traits_of(graph_class).has_multigraphs && multigraph != nullptr && multigraph->boolean();
  LabelledGraph input{std::move(labels),
                      {std::move(weights), edges, keeps_repeats ? graph_class : default_class}};
  input.graph.set_class(graph_class);
  if (!keeps_repeats && input.graph.edge_count() != edges.size()) refuse_extra_edge(edges);
  if (const JsonValue* listing = section.find("protected"))
    input.set_weights(input.graph.weights(),
                      listed(flagged(input.graph.size(), listing->indices(input.graph.size(), "vertices"))));
  return input;
}

std::string graph_section_json(const LabelledGraph& graph,
                               const std::vector<JsonValue::Member>& old_members) {
  JsonObject json;
  json.raw("labels", labels_json(graph.labels));
  json.numbers("weights", graph.stated_weights());
  json.pairs("edges", graph.graph.edge_count(), [&](auto put) { graph.graph.for_each_edge(put); });
  if (!is_simple(graph.graph) && find_member(old_members, "multigraph") == nullptr)
    json.boolean("multigraph", true);
  if (!graph.protection.vertices.empty()) json.numbers("protected", graph.protection.vertices);
  for (const auto& member : old_members) {
    if (member.key != "labels" && member.key != "weights" && member.key != "edges" &&
        member.key != "protected")
      json.raw(member.key, member.value.text());
  }
  return json.finish();
}

}  // namespace ptolemaic
