#include "verify/density_check.hpp"

namespace ptolemaic {
namespace {

class Derivation {
 public:
  explicit Derivation(const Graph& graph)
      : graph_(graph), owner_(graph.size(), none), component_(graph.size()), first_clique_(graph.size() + 1) {
    for (Vertex v = 0; v < graph.size(); ++v) add(v);
    cover_.clique_count = static_cast<std::uint32_t>(cliques_.size());
  }

  DerivedCover take() { return std::move(cover_); }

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
      is_unreached_[u] = 1;
    }
    unreached_ = earlier.size();
    for (const Vertex first : earlier) {
      if (!is_unreached_[first]) continue;
      flood(first, earlier, v);
      std::uint32_t clique = oldest_clique_inside(first, v);
      if (clique == none) {
        clique = static_cast<std::uint32_t>(cliques_.size());
        cliques_.push_back({first, none});
        cover_.memberships.push_back({clique, first});
      }
      members_.push_back({v, cliques_[clique].last_member});
      cliques_[clique].last_member = static_cast<std::uint32_t>(members_.size() - 1);
      cover_.memberships.push_back({clique, v});
    }
    first_clique_[v + 1] = static_cast<std::uint32_t>(cliques_.size());
  }

  /// Collects the component of `first` among the `earlier` neighbours of `v`.
  void flood(Vertex first, std::span<const Vertex> earlier, Vertex v) {
    const auto reach = [&](Vertex u) {
      component_[u] = first;
      is_unreached_[u] = 0;
      --unreached_;
      flooded_.push_back(u);
      graph_.adjacency().prefetch_items(u);
    };
    flooded_.clear();
    reach(first);
    for (std::size_t next = 0; next < flooded_.size() && unreached_ > 0; ++next) {
      const Vertex u = flooded_[next];
      const bool hub = graph_.degree(u) > 8 * earlier.size();
      for (const Vertex w : hub ? earlier : graph_.neighbours(u)) {
        if (w >= v) break;
        if (is_unreached_[w] && (!hub || graph_.adjacent(u, w))) reach(w);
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
  /// The earlier neighbours of the newest vertex that no flood has reached, and their number.
  Flags is_unreached_ = Flags(graph_.size());
  std::size_t unreached_ = 0;
  std::vector<std::uint32_t> first_clique_;  ///< Vertex v founded those from entry v up to entry v + 1.
  std::vector<Clique> cliques_;
  std::vector<Member> members_;
  DerivedCover cover_;
};

}  // namespace

DerivedCover derive_chordal_cover(const Graph& graph) { return Derivation(graph).take(); }

DerivedCover derive_forest_cover(const Graph& graph) {
  struct Clique {
    std::uint32_t number;
    Vertices members;
  };
  DerivedCover cover;
  const auto append = [&](Vertex u, Vertex v) {
    cover.memberships.insert(cover.memberships.end(), {{cover.clique_count, u}, {cover.clique_count, v}});
    return cover.clique_count++;
  };
  std::vector<std::vector<Clique>> founded(graph.size());  // By each vertex, oldest first.
  std::vector<int> unused(graph.size());                   // Edges to the newest vertex.
  for (Vertex v = 0; v < graph.size(); ++v) {
    const auto all = graph.neighbours(v);
    const std::span<const Vertex> earlier(all.begin(), std::ranges::lower_bound(all, v));
    for (const Vertex u : earlier) ++unused[u];
    for (const Vertex founder : earlier) {
      for (auto clique = founded[founder].begin(); clique != founded[founder].end() && unused[founder] > 0;
           ++clique) {
        ++cover.further_steps;
        if (!std::ranges::all_of(clique->members, [&](Vertex u) { return unused[u] > 0; })) continue;
        for (const Vertex u : clique->members) --unused[u];
        clique->members.push_back(v);
        cover.memberships.push_back({clique->number, v});
      }
    }
    for (const Vertex u : earlier) {
      for (; unused[u] > 0; --unused[u]) founded[v].push_back({append(u, v), {u, v}});
    }
  }
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (graph.adjacent(v, v)) append(v, v);
  }
  return cover;
}

std::optional<DerivedRow> derive_row(const DerivedCover& cover, std::span<const std::uint32_t> prices,
                                     std::size_t size) {
  constexpr std::int64_t exact_limit = std::int64_t{1} << 53;
  std::vector<std::int64_t> sums(size);
  std::vector<std::uint32_t> highest(size);
  std::int64_t all_sums = 0;
  for (const auto [clique, v] : cover.memberships) {
    sums[v] += prices[clique];
    highest[v] = std::max(highest[v], prices[clique]);
    all_sums += prices[clique];
    if (all_sums >= exact_limit) return std::nullopt;
  }
  DerivedRow row;
  std::int64_t at_least = prices.empty() ? 0 : std::ranges::max(prices);
  for (const std::uint32_t price : prices) at_least -= price;
  for (Vertex v = 0; v < size; ++v) {
    row.coefficients.push_back(static_cast<double>(sums[v] - highest[v]));
    at_least += sums[v] - highest[v];
  }
  row.at_least = static_cast<double>(at_least);
  return row;
}

}  // namespace ptolemaic
