// The kept graph, held as its inter-clique digraph.
//
// The idea. Take the maximal cliques and all their non-empty intersections, with an arc from each to the next
// smaller ones. A graph is ptolemaic exactly when this diagram, read without directions, is a forest (Uehara
// and Uno). Keeping the forest up to date, instead of the graph, lets a vertex come and go at the cost of its
// own degree: a hub is one clique here, and nobody reads its neighbours.
//
//     a     d           {a b c}   {b c d}                Brackets hold the members: a vertex is a member of
//     | \ / |              [a]     [d]                   its canonical clique, the smallest that contains it.
//     |  b  |                \     /                     A clique is its own members and those of all the
//     |  |  |                 {b c}     {c e}            cliques below it, so only members are stored.
//     '- c -'                  [b]       [e]
//        |                       \       /
//        e                        {c} [c]
//
// The invariant, between calls. The cliques and arcs are exactly that diagram: no clique is empty, none
// equals a smaller one (it has a member, or two smaller cliques), and none lies below just one larger one (it
// would be no intersection). Each clique knows its `weight` and its `reach`. Each tree is also rooted,
// anywhere and without regard to the arcs' directions; "up" always means towards the root, and "larger"
// against an arc. A rung is a clique's step on that climb.
//
// Why it stays right. A new vertex v changes only the cliques that will contain it. `insert` makes the least
// such clique in each tree that v meets, and puts v's own clique below them all: the trees are different, so
// no cycle closes. `erase` takes v from its clique's members, and so from all the cliques above. Both may
// leave cliques that break the three rules, and `tidy` merges or drops these, which changes no adjacency.
#pragma once

#include <array>

#include "core/graph/graph.hpp"
#include "solve/clique_forest/rooted_forest.hpp"

namespace ptolemaic {

/// The inter-clique digraph of a ptolemaic graph whose vertices come and go.
/// Climbing to the root answers connectivity, and passes the cliques that separate two vertices.
class CliqueForest {
 public:
  using Clique = std::uint32_t;
  using Arc = std::uint32_t;

  struct Rung {
    Arc up_arc = none;
    bool up_is_larger = false;
    double weight = 0;  ///< Of the whole clique.
    double reach = 0;   ///< The weight of all the cliques that contain this one.
  };

  /// How a new vertex meets one tree: it is adjacent to all of `clique` and of every clique above the
  /// chosen arcs (`whole`), or else to the chosen members and to the subcliques below the chosen arcs.
  struct Attachment {
    Clique clique;
    bool whole;
    std::span<const Arc> arcs;
    std::span<const Vertex> members;
  };

  /// Weights must be positive whole numbers with an exact sum, so that they also count vertices.
  explicit CliqueForest(std::vector<double> weights);

  [[nodiscard]] bool contains(Vertex v) const { return canonical_[v] != none; }
  [[nodiscard]] Clique canonical_clique(Vertex v) const { return canonical_[v]; }
  [[nodiscard]] double weight(Vertex v) const { return weights_[v]; }
  /// The neighbour towards the root. These have an array of their own, since a climb reads nothing else.
  [[nodiscard]] Clique up(Clique c) const { return rooted_.up(c); }
  /// As in RootedForest.
  Clique landmark_above(Clique c, std::size_t& steps) { return rooted_.landmark_above(c, steps); }
  [[nodiscard]] const Rung& rung(Clique c) const { return rungs_[c]; }
  [[nodiscard]] std::size_t clique_limit() const { return rungs_.size(); }
  /// Asks the memory for what a fit test and a move read of a clique.
  void prefetch(Clique c) const {
    rooted_.prefetch(c);
    __builtin_prefetch(&rungs_[c]);
    __builtin_prefetch(&lists_[c]);
  }

  /// Adds `v`. The attachments must lie in different trees. O(degree + all but the greatest of their depths).
  void insert(Vertex v, std::span<const Attachment> attachments);
  /// O(degree).
  void erase(Vertex v);

  template <typename Visit>
  void for_each_member(Clique c, Visit visit) const {
    for (Vertex v = lists_[c].first_member; v != none; v = member_links_[v].next) visit(v);
  }
  template <typename Visit>
  void for_each_smaller(Clique c, Visit visit) const {
    for_each_across(c, larger_end, visit);
  }
  template <typename Visit>
  void for_each_larger(Clique c, Visit visit) const {
    for_each_across(c, smaller_end, visit);
  }

 private:
  /// Arc a has ends 2a, at the larger clique, and 2a + 1.
  static constexpr std::uint32_t larger_end = 0;
  static constexpr std::uint32_t smaller_end = 1;

  struct Link {
    std::uint32_t next = none;
    std::uint32_t previous = none;
  };
  struct End : Link {
    Clique clique = none;
  };
  struct Lists {
    std::array<std::uint32_t, 2> first_end{none, none};
    Vertex first_member = none;
    bool in_use = true;
  };

  template <typename Visit>
  void for_each_across(Clique c, std::uint32_t side, Visit visit) const {
    for (auto end = lists_[c].first_end[side]; end != none; end = ends_[end].next)
      visit(ends_[end ^ 1U].clique);
  }

  Clique new_clique(double weight, double reach);
  void free_clique(Clique c);
  Arc new_arc(Clique larger, Clique smaller);
  void free_arc(Arc arc);
  void place_end(std::uint32_t end, Clique c);
  void move_end(std::uint32_t end, Clique to);
  void place_member(Vertex v, Clique c);
  void move_member(Vertex v, Clique to);
  void hang(Clique c, Clique from, Arc arc);

  Clique split(const Attachment& attachment);
  std::size_t deepest(std::span<const Clique> cliques);
  void make_root(Clique c);
  void spread_weight(Clique canonical, double change);
  void absorb(Clique c, std::uint32_t end);
  void tidy();

  std::vector<double> weights_;
  std::vector<Clique> canonical_;
  std::vector<Link> member_links_;
  RootedForest rooted_;
  std::vector<Rung> rungs_;
  std::vector<Lists> lists_;
  std::vector<End> ends_;
  std::vector<Clique> spare_cliques_;
  std::vector<Arc> spare_arcs_;

  // Scratch space.
  std::vector<Clique> untidy_;
  std::vector<Clique> joints_;
  std::vector<Clique> below_;
  std::vector<std::pair<Clique, Clique>> pending_;
};

}  // namespace ptolemaic
