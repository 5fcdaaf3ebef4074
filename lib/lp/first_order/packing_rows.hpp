#pragma once

#include <cstdint>
#include <vector>

#include "core/support/jagged.hpp"

namespace ptolemaic {

/// A block of rows on values k: each says that the sum of a_j k_j over its columns is at most its limit.
///
/// With discounts, each column j may take amounts d_rj >= 0 off its terms in the block's rows r, up to k_j in
/// all. That is how a forest is described: what is kept of a vertex is spread over its possible parents.
struct PackingRows {
  Jagged<std::uint32_t> columns;
  std::vector<float> coefficients;  ///< Laid out as the columns are, or empty if all are 1.
  std::vector<float> limits;
  /// About how high each row's price will be. Too low a guess does little harm. If empty, it is guessed from
  /// the weights of the row's columns.
  std::vector<float> price_scales = {};
  bool has_discounts = false;
};

}  // namespace ptolemaic
