#include "solve/ptolemaic/chordal_cover.hpp"

#include "core/support/marks.hpp"

namespace ptolemaic {
namespace {

class Builder {
 public:
  Builder(const Graph& graph, const Budget& budget);

  [[nodiscard]] CliqueCover cover() const { return {earlier_counts_.size(), cliques_.members(), scans_}; }

 private:
  /// For a component of the earlier neighbours, kept at its first vertex.
  struct Component {
    Vertex first;
    std::uint32_t clique;
  };

  /// Of a vertex that has had its turn.
  [[nodiscard]] std::span<const Vertex> earlier(const Graph& graph, Vertex v) const {
    return graph.neighbours(v).first(earlier_counts_[v]);
  }
  void find_components(const Graph& graph, std::span<const Vertex> neighbours);
  void link(Vertex u, Vertex w, std::uint32_t founded);
  Vertex first_of(Vertex u);

  Marks near_;
  std::vector<std::uint32_t> near_at_;  ///< Positions in one list.
  std::vector<std::uint32_t> earlier_counts_;
  std::vector<Component> components_;
  std::vector<std::uint32_t> founded_by_arc_;  ///< For arcs to earlier vertices.
  GrowingCliques cliques_;
  std::size_t scans_ = 0;
};

Builder::Builder(const Graph& graph, const Budget& budget)
    : near_(graph.size()),
      near_at_(graph.size()),
      components_(graph.size()),
      founded_by_arc_(2 * graph.edge_count(), none) {
  for (Vertex v = 0; v < graph.size() && !is_cover_overdue(graph, scans_, budget); ++v) {
    const auto all = graph.neighbours(v);
    earlier_counts_.push_back(static_cast<std::uint32_t>(std::ranges::lower_bound(all, v) - all.begin()));
    const auto neighbours = earlier(graph, v);
    find_components(graph, neighbours);
    for (std::size_t i = 0; i < neighbours.size(); ++i) {
      if (components_[neighbours[i]].first != neighbours[i]) continue;
      if (const std::uint32_t clique = components_[neighbours[i]].clique; clique != none) {
        cliques_.enrol(clique, v);
      } else {
        founded_by_arc_[graph.adjacency().start(v) + i] = cliques_.found(neighbours[i], v);
      }
    }
  }
}

void Builder::find_components(const Graph& graph, std::span<const Vertex> neighbours) {
  near_.clear();
  for (const Vertex u : neighbours) {
    near_.add(u);
    components_[u] = {u, none};
  }
  for (std::size_t count = 1; count < neighbours.size(); ++count) {
    const Vertex u = neighbours[count];
    const auto list = earlier(graph, u);
    const auto founded = std::span(founded_by_arc_).subspan(graph.adjacency().start(u));
    graph.adjacency().prefetch_ahead(neighbours, count);
    const bool hub = list.size() > 8 * count;
    scans_ += hub ? 8 * count : list.size();
    // Collecting them first takes no branch, which would often be mispredicted.
    std::size_t found = 0;
    const auto collect = [&](std::size_t at) {
      near_at_[found] = static_cast<std::uint32_t>(at);
      found += near_.has(list[at]) ? 1 : 0;
    };
    if (hub) {
      for (const Vertex w : neighbours.first(count))
        collect(std::ranges::lower_bound(list.first(list.size() - 1), w) - list.begin());
    } else {
      for (std::size_t at = 0; at < list.size(); ++at) collect(at);
    }
    for (const std::uint32_t at : std::span(near_at_).first(found)) link(u, list[at], founded[at]);
  }
}

/// Notes an edge between two earlier neighbours, and the clique that it founded.
void Builder::link(Vertex u, Vertex w, std::uint32_t founded) {
  const auto [first, other] = std::minmax({first_of(u), first_of(w)});
  Component& component = components_[first];
  if (other != first) {
    components_[other].first = first;
    component.clique = std::min(component.clique, components_[other].clique);
  }
  const auto is_near = [&](Vertex member) { return near_.has(member); };
  if (founded < component.clique && cliques_.all_of(founded, is_near)) component.clique = founded;
}

Vertex Builder::first_of(Vertex u) {
  while (components_[u].first != u) u = components_[u].first = components_[components_[u].first].first;
  return u;
}

}  // namespace

CliqueCover chordal_cover(const Graph& graph, const Budget& budget) { return Builder(graph, budget).cover(); }

}  // namespace ptolemaic
