#pragma once

#include <vector>

#include "core/support/budget.hpp"
#include "solve/bound/dual_solution.hpp"
#include "solve/presolve/kernel.hpp"

namespace ptolemaic {

struct CarriedRows {
  std::vector<WeightedRows> starts;  ///< For each piece. Empty if the budget ran out.
  double seconds;  ///< What all the rows took, or would have. Checking them takes about as long.
};

/// The rows of a certificate for the whole graph of `size` vertices, as a start for each piece of its kernel.
/// A row follows its vertices through the folds and is derived afresh, so the result is true whatever the
/// certificate was.
CarriedRows carry_over(const Certificate& certificate, const Kernel& kernel, std::size_t size,
                       const Budget& budget, unsigned threads);

}  // namespace ptolemaic
