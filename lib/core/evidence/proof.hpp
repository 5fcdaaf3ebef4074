// Evidence that goes beyond a certificate: reductions, and a branch tree for each piece that is left.
// docs/certificates.md gives the rules.
#pragma once

#include <cstdint>
#include <vector>

#include "core/evidence/row.hpp"
#include "core/weights/amount.hpp"

namespace ptolemaic {

/// A set of answers: those that delete and keep the vertices which the way from the root has fixed. Its parts
/// apply in this order.
struct ProofNode {
  Vertices dominated;  ///< These may be kept, since a vertex that is no heavier would serve as well.

  /// Row `rows[i]` has the multiplier `multipliers[i]` times 2^`shift`.
  std::vector<std::uint32_t> rows;
  std::vector<std::uint32_t> multipliers;
  int shift = 0;

  /// These are fixed, and the multipliers bound the answers that do otherwise.
  Vertices kept;
  Vertices deleted;

  Vertex branch = none;  ///< The first child deletes it and the second keeps it. A leaf has none.

  [[nodiscard]] bool fixes_nothing() const { return dominated.empty() && kept.empty() && deleted.empty(); }
};

/// A bound from the closed neighbourhoods of a subgraph of low degree, each small enough to try all its
/// subsets. Costs are times 2^`shift`.
struct NeighbourhoodBound {
  Vertices order;           ///< The subgraph. Empty if there is no such bound.
  std::uint32_t price = 0;  ///< On each cycle that the kept vertices close.
  int shift = 0;

  /// For each edge, a cost for each subset of what its two neighbourhoods share. One of them pays it to the
  /// other.
  std::vector<std::uint32_t> transfers;
};

inline constexpr std::size_t largest_neighbourhood = 12;

/// A bound for one piece of the graph. Rows and nodes name a vertex by its position in `vertices`.
struct ProofPiece {
  Vertices vertices;
  std::vector<Edge>
      folds;   ///< In turn, the first of a pair merges into the second: as its twin, or from a path.
  Whole step;  ///< As for CondensedWeights.
  std::vector<Row> rows;
  std::vector<ProofNode> nodes;       ///< The tree, each node before its children.
  NeighbourhoodBound neighbourhoods;  ///< The higher of this and the tree counts.
};

/// Pieces that share no vertex, whose bounds add up to `bound`.
struct Proof {
  std::vector<ProofPiece> pieces;
  Amount bound;
  std::uint32_t parts = 1;  ///< Into how many the trees were cut. It says only which proofs to join first.
};

/// A multiplier stays below this, and a shift within this far of 0.
inline constexpr std::uint32_t multiplier_limit = 1'000'000'000;
inline constexpr int shift_limit = 4000;

}  // namespace ptolemaic
