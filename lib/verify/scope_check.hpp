#pragma once

#include "core/evidence/row.hpp"
#include "core/weights/wide.hpp"
#include "verify/checked.hpp"

namespace ptolemaic {

/// The coefficients of a scoped row are smaller than this, whatever their sign.
inline constexpr double scoped_coefficient_limit = 0x1p40;

struct ScopeSum {
  std::string fault;  ///< Empty if the row is well formed.
  Wide least_costs = 0;
};

/// The highest right side that a scoped row may have: the sum of its vertices' least costs, in whole numbers.
/// `graph` is what its vertices induce, in their order. The scopes and links must name only those.
ScopeSum check_scopes(const Graph& graph, const Row& row, Effort& effort);

}  // namespace ptolemaic
