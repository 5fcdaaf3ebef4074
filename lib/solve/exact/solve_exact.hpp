#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "core/evidence/proof.hpp"
#include "core/support/budget.hpp"
#include "core/weights/exact_weights.hpp"
#include "solve/exact/tree_part.hpp"

namespace ptolemaic {

struct ExactOptions {
  Budget budget;
  std::uint64_t seed = 1;
  unsigned threads = 1;
  TreePart part;

  /// Gives rows that are known already, with multipliers for the working weights. It is called only if they
  /// are of use.
  std::function<Certificate()> known_rows;

  /// For a caller who knows that every piece is small: only a few get a tree, and a short one.
  bool only_small_trees = false;
};

struct ExactAnswer {
  Flags deleted;
  Amount lower_bound;

  /// Nothing if it had no time for one, or no hope of passing the known rows. Its bound is the same, unless
  /// it grew too large to keep.
  std::optional<Proof> proof;
};

/// The optimum with a proof, or once the budget is spent, the best answer and a proof of a bound. `graph` has
/// the working weights, and `start` must be valid. Each piece of the kernel is enumerated, or gets rows and
/// then a tree. Without a time limit the result does not depend on the threads.
ExactAnswer solve_exact(const Graph& graph, const ExactWeights& weights, const Answer& start,
                        const ExactOptions& options, Progress& progress);

/// Whether some piece of the kernel is so large that a certificate, with its priced rows, should come first.
bool is_beyond_trees(const Graph& graph);

}  // namespace ptolemaic
