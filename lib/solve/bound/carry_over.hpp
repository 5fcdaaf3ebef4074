#pragma once

#include <vector>

#include "solve/bound/quick_rows.hpp"
#include "solve/classes/folding.hpp"

namespace ptolemaic {

/// The rows of a certificate for a graph of `size` vertices, as a start for each of its `pieces`. A row
/// follows its vertices through the `folds`, which come in the order in which they were made. It is derived
/// afresh, so the result is true whatever the certificate was, and that takes about as long as checking it.
/// The rows that the budget has no time for are left out. Their `value` is not set.
std::vector<FirstRows> carry_over(const Certificate& certificate, std::size_t size,
                                  std::span<const Subgraph> pieces, std::span<const Fold> folds,
                                  const Turn& turn);

}  // namespace ptolemaic
