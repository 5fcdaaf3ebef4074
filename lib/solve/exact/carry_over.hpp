#pragma once

#include <vector>

#include "solve/bound/row_generation.hpp"
#include "solve/reduce/kernel.hpp"

namespace ptolemaic {

/// The rows of a certificate for the whole graph of `size` vertices, as a start for each piece of its kernel.
/// A row follows its vertices through the folds and is derived afresh, so the result is true whatever the
/// certificate was.
std::vector<WeightedRows> carry_over(const Certificate& certificate, const Kernel& kernel, std::size_t size,
                                     unsigned threads);

}  // namespace ptolemaic
