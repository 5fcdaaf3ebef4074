#include "solve/forest/contraction.hpp"

#include <algorithm>
#include <unordered_map>

namespace ptolemaic {
namespace {

Flags looped_vertices(const Graph& graph) {
  Flags looped(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) looped[v] = graph.adjacent(v, v) ? 1 : 0;
  return looped;
}

/// An edge is two slots that name each other, in the lists of its ends. Contracting only rewires slots, so no
/// list grows.
class Contraction {
 public:
  Contraction(const Subgraph& current, std::vector<Fold>& folds)
      : graph_(current.graph),
        original_(current.original),
        folds_(folds),
        looped_(looped_vertices(graph_)),
        degree_(graph_.size()),
        end_(graph_.size()) {
    for (Vertex v = 0; v < graph_.size(); ++v) end_[v] = start(v);
    slots_.reserve(graph_.adjacency().items().size());
    for (const Vertex u : graph_.adjacency().items()) slots_.push_back({u, end_[u]++});
    for (Vertex v = 0; v < graph_.size(); ++v) {
      degree_[v] = looped_[v] ? 0 : graph_.degree(v);
      reconsider(v);
    }
  }

  Graph run() {
    while (!pending_.empty()) {
      const Vertex v = pending_.back();
      pending_.pop_back();
      if (degree_[v] > 0) degree_[v] == 1 ? isolate(v) : try_to_contract(v);
    }
    std::vector<Edge> edges;
    for (Vertex v = 0; v < graph_.size(); ++v) {
      if (looped_[v]) edges.emplace_back(v, v);
      for (std::uint32_t slot = start(v); slot < end_[v]; ++slot) {
        if (slots_[slot].head != none && v < slots_[slot].head) edges.emplace_back(v, slots_[slot].head);
      }
    }
    return {graph_.weights(), edges, graph_.graph_class()};
  }

 private:
  struct Slot {
    Vertex head;  ///< `none` once the edge has gone.
    std::uint32_t mate;
  };

  [[nodiscard]] std::uint32_t start(Vertex v) const {
    return static_cast<std::uint32_t>(graph_.adjacency().start(v));
  }

  void reconsider(Vertex v) {
    if (degree_[v] > 0 && degree_[v] <= 3) pending_.push_back(v);
  }

  /// Closes the gaps in the list first, so that each is passed only once.
  std::span<Slot> slots_of(Vertex v) {
    std::uint32_t kept = start(v);
    for (std::uint32_t slot = kept; slot < end_[v]; ++slot) {
      if (slots_[slot].head == none) continue;
      slots_[slots_[slot].mate].mate = kept;
      slots_[kept++] = slots_[slot];
    }
    end_[v] = kept;
    return {slots_.data() + start(v), slots_.data() + kept};
  }

  void isolate(Vertex v) {
    for (const auto [head, mate] : slots_of(v)) {
      slots_[mate].head = none;
      --degree_[head];
      reconsider(head);
    }
    end_[v] = start(v);
    degree_[v] = 0;
  }

  void try_to_contract(Vertex v) {
    const std::span<Slot> slots = slots_of(v);
    for (const Slot& slot : slots) {
      const Vertex heir = slot.head;
      const auto taken = static_cast<std::size_t>(std::ranges::count(slots, heir, &Slot::head));
      if (taken + 1 < slots.size() || graph_.weight(heir) > graph_.weight(v)) continue;
      folds_.push_back({.gone = original_[v], .heir = original_[heir], .twins = false});
      if (taken == 1) return bypass(v, slots[0], slots[1]);
      looped_[heir] = 1;
      return isolate(heir);
    }
  }

  /// Replaces a vertex of degree two by an edge, unless its neighbours have two already.
  void bypass(Vertex v, Slot one, Slot other) {
    const auto [low, high] = std::minmax(one.head, other.head);
    if (graph_.multiplicity(low, high) + added_[std::uint64_t{low} << 32U | high]++ >= 2) return isolate(v);
    slots_[one.mate] = other;
    slots_[other.mate] = one;
    end_[v] = start(v);
    degree_[v] = 0;
    reconsider(one.head);
    reconsider(other.head);
  }

  const Graph& graph_;
  const Vertices& original_;
  std::vector<Fold>& folds_;
  Flags looped_;
  std::vector<std::uint32_t> degree_;
  std::vector<std::uint32_t> end_;  ///< Of each list in `slots_`.
  std::vector<Slot> slots_;
  std::unordered_map<std::uint64_t, std::uint32_t> added_;  ///< The new edges between two vertices.
  Vertices pending_;
};

}  // namespace

Graph without_bridges(Graph graph) {
  if (const Flags looped = looped_vertices(graph); std::ranges::count(looped, 1) > 0)
    graph = with_edges(graph, [&](Vertex u, Vertex v) { return u == v || !(looped[u] || looped[v]); });
  const Blocks blocks(graph);
  const std::vector<std::size_t> edges = edges_in_each(graph, blocks, graph.size());
  if (std::ranges::count(edges, 1) == 0) return graph;
  return with_edges(graph, [&](Vertex u, Vertex v) { return u == v || edges[blocks.of_edge(u, v)] > 1; });
}

void contract_dominated(Subgraph& current, std::vector<Fold>& folds) {
  const auto is_low = [&](Vertex v) { return current.graph.degree(v) <= 3; };
  if (std::ranges::none_of(first_vertices(current.graph.size()), is_low)) return;
  current.graph = Contraction(current, folds).run();
  drop_isolated(current);
}

}  // namespace ptolemaic
