#include "solve/local_ratio/minimal_sets.hpp"

#include "core/support/disjoint_sets.hpp"
#include "core/support/marks.hpp"
#include "core/support/radix_sort.hpp"
#include "paper/fvsp/cycles.hpp"
#include "solve/search/belief.hpp"

namespace ptolemaic {
namespace {

/// Keeps by falling `claim`, which must be no lower for a parent than for its child. `order` is the deletable
/// nodes.
Flags keep_by_claim(const PrecedenceDigraph& digraph, Nodes order, const std::vector<std::uint32_t>& claim) {
  radix_sort(order, [&](Node node) { return claim[node]; });
  std::ranges::reverse(order);
  Flags deleted(digraph.size());
  DisjointSets trees(digraph.size());
  Marks met(digraph.size());
  for (auto node = order.begin(); node != order.end(); ++node) {
    if (order.end() - node > 8) __builtin_prefetch(digraph.parents(node[8]).data());
    if (order.end() - node > 4) {
      for (const Node parent : digraph.parents(node[4])) trees.prefetch(parent);
    }
    met.clear();
    for (const Node parent : digraph.parents(*node)) {
      deleted[*node] = deleted[parent] || met.has(trees.find(parent));
      if (deleted[*node]) break;
      met.add(trees.find(parent));
    }
    if (deleted[*node]) continue;
    for (const Node parent : digraph.parents(*node)) trees.join(parent, *node);
  }
  return deleted;
}

/// The core without directions, and the node of each vertex. Deleting a source is of no use, so one with two
/// children becomes an edge between them, and any other weighs infinity.
std::pair<Graph, Nodes> undirected_core(const PrecedenceDigraph& digraph, const std::vector<double>& below) {
  const Core core(digraph, Flags(digraph.size()));
  const auto is_edge = [&](Node node) {
    return digraph.parents(node).empty() && digraph.children(node).size() == 2;
  };
  Nodes nodes;
  std::vector<double> weights;
  Vertices vertex_of(digraph.size(), none);
  for (Node node{}; node < digraph.size(); ++node) {
    if (!core.contains(node) || is_edge(node)) continue;
    vertex_of[node] = static_cast<Vertex>(nodes.size());
    nodes.push_back(node);
    weights.push_back(digraph.parents(node).empty() ? infinity : below[node]);
  }
  std::vector<Edge> edges;
  for (Node node{}; node < digraph.size(); ++node) {
    if (!core.contains(node)) continue;
    const auto children = digraph.children(node);
    const Vertex from = vertex_of[is_edge(node) ? children[0] : node];
    for (const Node child : children) {
      if (core.contains(child) && vertex_of[child] != from) edges.emplace_back(from, vertex_of[child]);
    }
  }
  return {Graph(std::move(weights), edges), std::move(nodes)};
}

}  // namespace

Flags keep_greedily(const PrecedenceDigraph& digraph, const CyclePacking& packing) {
  constexpr std::uint32_t unspent = 1U << 31U;
  Nodes order = digraph.deletable_nodes();
  const std::vector<double> below = digraph.descendant_weights(order);
  std::vector<std::uint32_t> claim(digraph.size());
  for (const Node node : order) {
    const double arcs = std::max<double>(1, static_cast<double>(digraph.parents(node).size()));
    claim[node] = radix_key(below[node] / arcs) | (packing.left[node] > 0 ? unspent : 0);
    for (const Node child : digraph.children(node))
      claim[node] = std::max(claim[node] | (claim[child] & unspent), claim[child]);
  }
  return keep_by_claim(digraph, std::move(order), claim);
}

Flags keep_by_beliefs(const PrecedenceDigraph& digraph, const Budget& budget) {
  Nodes order = digraph.deletable_nodes();
  const auto [graph, nodes] = undirected_core(digraph, digraph.descendant_weights(order));
  std::vector<std::uint32_t> claim(digraph.size(), UINT32_MAX);
  std::uint32_t next_claim = 0;
  for (const Vertex v : decimate(graph, usual_belief_sweeps, budget)) claim[nodes[v]] = next_claim++;
  for (auto node = order.rbegin(); node != order.rend(); ++node) {
    for (const Node child : digraph.children(*node)) claim[child] = std::min(claim[child], claim[*node]);
  }
  return keep_by_claim(digraph, std::move(order), claim);
}

}  // namespace ptolemaic
