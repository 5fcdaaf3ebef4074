// Proves the optimum of a small piece by exhaustive search. The evidence is one rank row over the whole
// piece, with the weights as its coefficients, which the verifier solves again with code of its own.
#pragma once

#include <optional>
#include <vector>

#include "core/evidence/proof.hpp"
#include "core/weights/exact_weights.hpp"

namespace ptolemaic {

/// Doubles hold sums of whole numbers with this many bits, and a rank row takes them as coefficients.
inline constexpr int exact_weight_bits = 44;

struct Enumeration {
  Flags answer;            ///< No heavier than the incumbent.
  std::optional<Row> row;  ///< With the `nodes`, it proves that optimal. Nothing if the steps ran out.
  std::vector<ProofNode> nodes = {};
};

/// The graph must be small enough for its class's exhaustive search. `weights` stand in for its own.
Enumeration enumerate_piece(const Graph& graph, const std::vector<Whole>& weights, const Flags& incumbent,
                            std::uint64_t step_limit);

}  // namespace ptolemaic
