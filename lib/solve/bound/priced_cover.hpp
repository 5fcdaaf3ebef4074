// Priced rows: a density row in which each clique of the cover counts with a price of its own.
//
// The idea. A density row must count every edge among its vertices, and an edge between two hubs that both go
// only weakens it. A price of 0 leaves that edge out. So one cover stands for all the density rows within it,
// and an LP picks the prices, with no search for rows.
//
// Why it is right. The kept vertices and the cliques form a forest (chordal_cover.hpp). Root each tree at a
// clique. A clique then has at most one parent, and a kept vertex is the parent of all its cliques but one.
// So if a_v is the sum of the prices of v's cliques less the highest, the a_v of the kept vertices add up to
// at most all the prices, less the highest again, whose clique can be a root.
//
// In the LP a clique is a row with the limit 1, and a vertex takes its discount where its own parent is.
#pragma once

#include <span>

#include "core/support/random.hpp"
#include "lp/first_order/packing_rows.hpp"
#include "solve/bound/dual_solution.hpp"
#include "solve/classes/clique_cover.hpp"

namespace ptolemaic {

struct PricedCover {
  /// Covers the subgraph on `vertices`, in that order, or as many of them as `cover_of` does within the
  /// budget.
  PricedCover(const Graph& graph, Vertices vertices, const Budget& budget = {});
  /// The same where that `cover` is at hand.
  PricedCover(const CliqueCover& cover, Vertices vertices, const Graph& graph);

  /// Appends the row for these prices, rounded to whole multiples of its multiplier, unless it is of no use.
  void add_row(std::span<const double> prices, std::size_t graph_size, WeightedRows& rows) const;

  Vertices order;
  /// On the vertices of the whole graph. A vertex in just one clique has the coefficient 0 at any price, and
  /// is left out. So is a member that is then alone, since no price on its clique gains.
  PackingRows cliques;
  double work = 0;                   ///< Of finding them, as a Separator counts it.
  std::vector<double> first_prices;  ///< For the LP to begin with. Empty if they are all 0.
};

/// A cover may take this share of the time that is left, since checking it takes as long again.
inline constexpr double cover_share = 0.3;

/// An order whose cover is likely to cut off a fractional answer.
Vertices order_to_cut_off(const Graph& graph, std::span<const double> values, Random& random);

}  // namespace ptolemaic
