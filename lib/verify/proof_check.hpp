#pragma once

#include <vector>

#include "core/weights/exact_weights.hpp"
#include "verify/fold_check.hpp"
#include "verify/tree_check.hpp"

namespace ptolemaic {

/// The last step of `check_proof` for one piece, whose rows have been checked. The bound is in units.
Checked check_piece(FoldedPiece folded, const ProofPiece& piece, Effort& effort, TreeBounds& tree);

/// Checks that the pieces share no vertex, then their folds, rows and trees, then the bound. It uses no
/// solver, and rounds nothing. The indices must be in range. If `trees` is given, it receives what each tree
/// proves. A proof that only holds under the weights' earlier meaning (earlier_weights.hpp) is accepted, with
/// a bound that is true under the present one.
Checked check_proof(const Graph& graph, const ExactWeights& weights, Proof& proof, Effort& effort,
                    std::vector<TreeBounds>* trees = nullptr);

}  // namespace ptolemaic
