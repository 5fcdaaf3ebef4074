#pragma once

#include <string>
#include <vector>

#include "core/evidence/proof.hpp"
#include "core/graph/subgraph.hpp"
#include "core/weights/exact_weights.hpp"
#include "verify/checked.hpp"

namespace ptolemaic {

/// A piece of a proof once its folds are made. Its optimum is at most that of the vertices which it was made
/// from.
struct FoldedPiece {
  std::string fault;  ///< Empty if every fold is allowed.
  Graph graph;
  std::vector<Whole> weights;  ///< In units.
};

/// The piece's vertices, then those that fold into them.
Vertices members_of(const ProofPiece& piece);

/// Makes the folds in a graph of the piece's members. The last `heirs.size()` of these go, in turn, each into
/// its heir, which is still there by then.
using MakeFolds = void(FoldedPiece& piece, const Vertices& heirs, Effort& effort);

/// Merges true twins, and shortens paths without making a triangle.
MakeFolds fold_twins_and_paths;
/// Contracts any connected sets, since a minor of a forest is a forest.
MakeFolds fold_branch_sets;

/// Cuts out the piece's members, which must all be distinct, and makes the folds.
FoldedPiece fold_piece(SubgraphCutter& cutter, const ExactWeights& weights, const ProofPiece& piece,
                       Effort& effort);

}  // namespace ptolemaic
