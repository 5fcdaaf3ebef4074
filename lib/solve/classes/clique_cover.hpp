#pragma once

#include <cstdint>

#include "core/evidence/row.hpp"
#include "core/support/budget.hpp"

namespace ptolemaic {

/// Cliques that grow a member at a time, as those of a cover do.
class GrowingCliques {
 public:
  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(newest_.size()); }
  /// Returns the number of the new clique.
  std::uint32_t found(Vertex u, Vertex v) {
    newest_.push_back(none);
    for (const Vertex member : {u, v}) enrol(size() - 1, member);
    return size() - 1;
  }
  void enrol(std::uint32_t clique, Vertex v) {
    memberships_.push_back({.clique = clique, .vertex = v, .previous = newest_[clique]});
    newest_[clique] = static_cast<std::uint32_t>(memberships_.size() - 1);
  }
  /// Goes through the members, newest first, until one fails the `test`.
  template <typename Test>
  bool all_of(std::uint32_t clique, Test test) const {
    std::uint32_t at = newest_[clique];
    while (at != none && test(memberships_[at].vertex)) at = memberships_[at].previous;
    return at == none;
  }
  [[nodiscard]] Jagged<Vertex> members() const {
    return Jagged<Vertex>::grouped(size(), [&](auto put) {
      for (const Membership& membership : memberships_) put(membership.clique, membership.vertex);
    });
  }

 private:
  struct Membership {
    std::uint32_t clique;
    Vertex vertex;
    std::uint32_t previous;  ///< In the same clique.
  };
  std::vector<Membership> memberships_;
  std::vector<std::uint32_t> newest_;
};

/// Cliques of a graph such that, with each clique joined to its members, any answer keeps a forest. Counting
/// the edges of that forest gives a density row. chordal_cover.hpp has a picture.
class CliqueCover {
 public:
  /// `scans` is the work of finding the cliques.
  CliqueCover(std::size_t vertices, Jagged<Vertex> members, std::size_t scans);

  /// The density row, on the vertices that `original` names: with y for 1 - x, the sum over the cliques Q
  /// of (y(Q) - 1) is at most y(all) - 1. It leaves out those in no clique.
  [[nodiscard]] Row row(const Vertices& original) const;

  /// How many vertices it covers.
  [[nodiscard]] std::size_t size() const { return cliques_.size(); }
  [[nodiscard]] const Jagged<Vertex>& members() const { return members_; }
  [[nodiscard]] const Jagged<std::uint32_t>& cliques() const { return cliques_; }
  [[nodiscard]] std::size_t scans() const { return scans_; }

 private:
  Jagged<Vertex> members_;
  Jagged<std::uint32_t> cliques_;
  std::size_t scans_;
};

/// The cover for the graph's class, which depends on the order of the vertices. On a dense graph that takes
/// far more than linear time. So once the budget is spent too, it is the cover of just the first vertices.
CliqueCover cover_of(const Graph& graph, const Budget& budget = {});

/// For those who build one: whether to end it after this many scans.
inline bool is_cover_overdue(const Graph& graph, std::size_t scans, const Budget& budget) {
  constexpr std::size_t scans_per_edge = 4;
  constexpr std::size_t least_scans = 10'000'000;
  return scans > least_scans + scans_per_edge * graph.edge_count() && budget.spent();
}

}  // namespace ptolemaic
