#include "core/graph/graph_digest.hpp"

#include <fmt/format.h>

#include <bit>

#include "core/support/random.hpp"

namespace ptolemaic {

GraphDigest::GraphDigest(const LabelledGraph& graph) : graph_class(graph.graph.graph_class()) {
  std::vector<std::uint64_t> keys;
  for (Vertex v = 0; v < graph.labels.size(); ++v) {
    keys.push_back(scramble(std::hash<std::string_view>()(graph.labels[v])));
    vertices += keys.back();
    weights += scramble(keys.back() + std::bit_cast<std::uint64_t>(graph.graph.weight(v) + 0.0));
  }
  for (const Vertex v : graph.protection.vertices) protection += keys[v];
  graph.graph.for_each_edge([&](Vertex u, Vertex v) { edges += scramble(keys[u] + keys[v]); });
}

std::string GraphDigest::text() const {
  auto all = static_cast<std::uint64_t>(graph_class);
  for (const std::uint64_t part : {vertices, edges, weights, protection}) all = seed_for(all, part);
  return fmt::format("{:016x}", all);
}

}  // namespace ptolemaic
