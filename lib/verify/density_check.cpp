#include "verify/density_check.hpp"

namespace ptolemaic {
namespace {

class Derivation {
 public:
  explicit Derivation(const Graph& graph)
      : graph_(graph), owner_(graph.size(), none), component_(graph.size()), first_clique_(graph.size() + 1) {
    row_.coefficients.assign(graph.size(), -1);
    for (Vertex v = 0; v < graph.size(); ++v) add(v);
    row_.at_least = std::accumulate(row_.coefficients.begin(), row_.coefficients.end(),
                                    1.0 - static_cast<double>(cliques_.size()));
  }

  DensityRow take() { return std::move(row_); }

 private:
  /// Its first member, and a list of the later ones.
  struct Clique {
    Vertex first;
    std::uint32_t last_member;
  };
  struct Member {
    Vertex vertex;
    std::uint32_t previous;
  };

  void add(Vertex v) {
    const auto all = graph_.neighbours(v);
    const std::span<const Vertex> earlier(all.begin(), std::ranges::lower_bound(all, v));
    for (const Vertex u : earlier) {
      owner_[u] = v;
      component_[u] = none;
    }
    for (const Vertex first : earlier) {
      if (component_[first] != none) continue;
      flood(first, earlier, v);
      std::uint32_t clique = oldest_clique_inside(first, v);
      if (clique == none) {
        clique = static_cast<std::uint32_t>(cliques_.size());
        cliques_.push_back({first, none});
        ++row_.coefficients[first];
      }
      members_.push_back({v, cliques_[clique].last_member});
      cliques_[clique].last_member = static_cast<std::uint32_t>(members_.size() - 1);
      ++row_.coefficients[v];
    }
    first_clique_[v + 1] = static_cast<std::uint32_t>(cliques_.size());
  }

  /// Collects the component of `first` among the `earlier` neighbours of `v`.
  void flood(Vertex first, std::span<const Vertex> earlier, Vertex v) {
    flooded_.assign(1, first);
    component_[first] = first;
    for (std::size_t next = 0; next < flooded_.size(); ++next) {
      const Vertex u = flooded_[next];
      const bool hub = graph_.degree(u) > 8 * earlier.size();
      for (const Vertex w : hub ? earlier : graph_.neighbours(u)) {
        if (owner_[w] != v || component_[w] != none || (hub && !graph_.adjacent(u, w))) continue;
        component_[w] = first;
        flooded_.push_back(w);
      }
    }
  }

  /// A clique is founded by its second member, so the oldest comes first in this order.
  std::uint32_t oldest_clique_inside(Vertex first, Vertex v) {
    const auto inside = [&](Vertex u) { return owner_[u] == v && component_[u] == first; };
    if (flooded_.size() == 1) return none;
    std::ranges::sort(flooded_);
    for (const Vertex founder : flooded_) {
      for (std::uint32_t clique = first_clique_[founder]; clique < first_clique_[founder + 1]; ++clique) {
        std::uint32_t member = cliques_[clique].last_member;
        if (!inside(cliques_[clique].first)) continue;
        while (member != none && inside(members_[member].vertex)) member = members_[member].previous;
        if (member == none) return clique;
      }
    }
    return none;
  }

  const Graph& graph_;
  Vertices owner_;  ///< The last vertex that had this one as an earlier neighbour.
  Vertices component_;
  Vertices flooded_;
  std::vector<std::uint32_t> first_clique_;  ///< Vertex v founded those from entry v up to entry v + 1.
  std::vector<Clique> cliques_;
  std::vector<Member> members_;
  DensityRow row_;
};

}  // namespace

DensityRow derive_chordal_row(const Graph& graph) { return Derivation(graph).take(); }

DensityRow derive_forest_row(const Graph& graph) {
  DensityRow row{std::vector<double>(graph.size(), -1), 1.0 - graph.size()};
  std::vector<std::vector<Vertices>> founded(graph.size());  // By each vertex, oldest first.
  std::vector<int> unused(graph.size());                     // Edges to the newest vertex.
  for (Vertex v = 0; v < graph.size(); ++v) {
    const auto all = graph.neighbours(v);
    const std::span<const Vertex> earlier(all.begin(), std::ranges::lower_bound(all, v));
    for (const Vertex u : earlier) ++unused[u];
    for (const Vertex founder : earlier) {
      for (auto clique = founded[founder].begin(); clique != founded[founder].end() && unused[founder] > 0;
           ++clique) {
        ++row.further_steps;
        if (!std::ranges::all_of(*clique, [&](Vertex u) { return unused[u] > 0; })) continue;
        for (const Vertex u : *clique) --unused[u];
        clique->push_back(v);
        ++row.coefficients[v];
        ++row.at_least;
      }
    }
    const auto count_edge_to = [&](Vertex u) {
      ++row.coefficients[u], ++row.coefficients[v], ++row.at_least;
    };
    for (const Vertex u : earlier) {
      for (; unused[u] > 0; --unused[u]) founded[v].push_back({u, v}), count_edge_to(u);
    }
    if (graph.adjacent(v, v)) count_edge_to(v);
  }
  return row;
}

}  // namespace ptolemaic
