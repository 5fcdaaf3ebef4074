// Proposition 3.17, building the inter-clique digraph.
//
// Without C4 and gem, the cliques that contain a vertex form a tree, which its neighbourhood spells out:
// adjacent neighbours are nested, and each class of equal ones adds one clique to the one before it.
// The trees of all vertices are glued together at equal cliques.
#include "paper/icd/icd.hpp"

#include "core/graph/neighbourhoods.hpp"
#include "core/graph/subgraph.hpp"
#include "core/support/rounding.hpp"

namespace ptolemaic {
namespace {

class Builder {
 public:
  explicit Builder(const Graph& graph)
      : graph_(graph),
        nobody_(graph.size()),
        was_apex_(graph.size()),
        neighbourhoods_(graph),
        canonical_(graph.size(), none),
        clique_of_edge_(2 * graph.edge_count(), none) {
    const Vertices order = by_falling_degree(graph);
    arcs_.reserve(2 * graph.edge_count());
    for (std::size_t i = 0; i < order.size(); ++i) {
      graph.prefetch_around(order, i);
      if (canonical_[order[i]] == none) add_cliques_containing(order[i]);
    }
  }

  /// Numbers the nodes, and names the vertices by `original`.
  InterCliqueDigraph finish(const Vertices& original) {
    Nodes node_of(cliques_, Node{none});
    Node next{};
    const auto number = [&](std::uint32_t clique) {
      if (node_of[clique] != none) return;
      node_of[clique] = next;
      ++next;
    };
    for (const std::uint32_t clique : canonical_) number(clique);
    for (std::uint32_t clique = 0; clique < cliques_; ++clique) number(clique);

    std::vector<double> weights(cliques_);
    for (Vertex v = 0; v < graph_.size(); ++v) {
      weights[node_of[canonical_[v]]] = add_down(weights[node_of[canonical_[v]]], graph_.weight(v));
    }
    clique_of_edge_ = std::vector<std::uint32_t>();
    for (Arc& arc : arcs_) arc = {node_of[arc.tail], node_of[arc.head]};
    return {{std::move(weights), std::move(arcs_)}, Jagged<Vertex>::grouped(cliques_, [&](auto put) {
              for (Vertex v = 0; v < graph_.size(); ++v) put(node_of[canonical_[v]], original[v]);
            })};
  }

 private:
  /// A class of equal neighbours, and the clique that it completes.
  struct Layer {
    std::uint32_t parent;
    std::size_t degree;
    Vertex member;
    Vertex earlier_apex = none;  ///< A vertex of the clique whose tree is built already.
    std::uint32_t clique = none;
  };

  /// Only a vertex that no other dominates comes here, so its canonical clique is a new sink.
  void add_cliques_containing(Vertex apex) {
    const Neighbourhood& local = neighbourhoods_.of(apex, nobody_);
    split_into_layers(apex, local);
    name_layers(apex);
    canonical_[apex] = layers_[0].clique;
    was_apex_[apex] = 1;
    for (std::uint32_t i = 0; i < local.vertices.size(); ++i) {
      const Vertex u = local.vertices[i];
      const std::uint32_t clique = layers_[layer_of_[i]].clique;
      if (!was_apex_[u] || neighbourhoods_.in_triangle(u)) clique_of_edge_[slot(apex, u)] = clique;
      if (local.around[i].size() + 1 == graph_.degree(u)) canonical_[u] = clique;
    }
  }

  void split_into_layers(Vertex apex, const Neighbourhood& local) {
    layers_.assign(1, {none, local.vertices.size() - 1, apex});
    layer_of_.clear();
    for (std::uint32_t i = 0; i < local.vertices.size(); ++i) {
      std::uint32_t layer = 0;
      for (const std::uint32_t j : local.around[i]) {
        if (j < i) layer = std::max(layer, layer_of_[j]);
      }
      if (local.around[i].size() != layers_[layer].degree) {
        layers_.push_back({layer, local.around[i].size(), local.vertices[i]});
        layer = static_cast<std::uint32_t>(layers_.size() - 1);
      }
      layer_of_.push_back(layer);
      if (was_apex_[local.vertices[i]]) layers_[layer].earlier_apex = local.vertices[i];
    }
  }

  /// A clique that holds an earlier apex is in that apex's tree, as the least one on some edge from it.
  void name_layers(Vertex apex) {
    layers_[0].clique = cliques_++;
    for (Layer& layer : std::span(layers_).subspan(1)) {
      const Layer& parent = layers_[layer.parent];
      if (parent.earlier_apex != none) {
        layer.earlier_apex = parent.earlier_apex;
        layer.clique = clique_of_edge_[slot(parent.earlier_apex, layer.member)];
      } else {
        layer.clique =
            layer.earlier_apex == none ? cliques_++ : clique_of_edge_[slot(layer.earlier_apex, apex)];
        arcs_.push_back({Node{layer.clique}, Node{parent.clique}});
      }
    }
  }

  /// An edge from an apex has its slot in the list of its other end, which is the shorter, and soon at hand.
  [[nodiscard]] std::size_t slot(Vertex apex, Vertex other) const {
    const auto list = graph_.neighbours(other);
    return graph_.adjacency().start(other) +
           static_cast<std::size_t>(std::ranges::lower_bound(list, apex) - list.begin());
  }

  const Graph& graph_;
  Flags nobody_;
  Flags was_apex_;
  Neighbourhoods neighbourhoods_;
  std::vector<std::uint32_t> canonical_;
  std::vector<std::uint32_t> clique_of_edge_;  ///< From an apex: the least clique with both ends.
  std::vector<Arc> arcs_;                      ///< Between cliques as they are numbered here, until `finish`.
  std::uint32_t cliques_ = 0;
  std::vector<Layer> layers_;
  std::vector<std::uint32_t> layer_of_;
};

}  // namespace

InterCliqueDigraph build_icd(const Graph& graph, const Flags& gone) {
  if (std::ranges::count(gone, 0) == std::ssize(gone))
    return Builder(graph).finish(first_vertices(graph.size()));
  const Subgraph rest = without(graph, gone);
  return Builder(rest.graph).finish(rest.original);
}

}  // namespace ptolemaic
