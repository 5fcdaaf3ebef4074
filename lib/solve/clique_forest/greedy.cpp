#include "solve/clique_forest/greedy.hpp"

#include "core/support/disjoint_sets.hpp"
#include "core/support/marks.hpp"
#include "core/support/radix_sort.hpp"
#include "core/support/rounding.hpp"
#include "solve/classes/class_rules.hpp"
#include "solve/clique_forest/kept_ptolemaic.hpp"

namespace ptolemaic {

Greedy::Greedy(const Graph& graph)
    : graph_(graph), triangles_(rules_for(graph).edges_in_kept_triangles(graph)) {}

Flags Greedy::keep_in_order(std::span<const Vertex> order) const {
  KeptPtolemaic cliques(triangles_, std::vector<double>(graph_.size(), 1));
  Flags deleted(graph_.size(), 1);
  DisjointSets trees(graph_.size());
  Marks met(graph_.size());
  Vertices roots;
  for (std::size_t i = 0; i < order.size(); ++i) {
    graph_.adjacency().prefetch_ahead(order, i);
    triangles_.adjacency().prefetch_ahead(order, i);
    const Vertex v = order[i];
    std::size_t bridges = 0;
    met.clear();
    roots.clear();
    for (const Vertex u : graph_.neighbours(v)) {
      if (deleted[u] && u != v) continue;  // A loop counts as two bridges to one tree.
      ++bridges;
      const Vertex root = trees.find(u);
      if (!met.has(root)) roots.push_back(root);
      met.add(root);
    }
    for (const Vertex u : triangles_.neighbours(v)) bridges -= deleted[u] ? 0 : 1;
    // Each bridge and each attachment needs a tree to itself.
    if (bridges > roots.size()) continue;
    if (triangles_.degree(v) > 0 && !cliques.insert_if_it_meets(v, roots.size() - bridges)) continue;
    deleted[v] = 0;
    for (const Vertex root : roots) trees.join(root, v);
  }
  return deleted;
}

Flags Greedy::make_minimal(const Flags& deleted) const {
  Vertices order = listed(deleted, false);
  Vertices returning = listed(deleted);
  sort_for_keeping(graph_, returning);
  order.insert(order.end(), returning.begin(), returning.end());
  return keep_in_order(order);
}

void sort_for_keeping(const Graph& graph, Vertices& vertices) {
  radix_sort(vertices, [&](Vertex v) {
    return radix_key(graph.weight(v) > 0 ? graph.degree(v) / graph.weight(v) : infinity);
  });
}

}  // namespace ptolemaic
