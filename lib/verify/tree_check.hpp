#pragma once

#include <string>
#include <vector>

#include "core/evidence/proof.hpp"
#include "verify/checked.hpp"

namespace ptolemaic {

/// What a tree proves at each of its nodes, in the piece's weights.
struct TreeBounds {
  std::string fault;         ///< Empty if the tree is whole, and every step is allowed.
  std::vector<Whole> own;    ///< By the node's multipliers, or an ancestor's.
  std::vector<Whole> below;  ///< By its whole subtree.
};

/// The rows must have been checked. All arithmetic is on whole numbers.
TreeBounds check_tree(const Graph& graph, const std::vector<Whole>& weights, const ProofPiece& piece,
                      Effort& effort);

}  // namespace ptolemaic
