#pragma once

#include <optional>
#include <span>
#include <string>
#include <utility>

#include "core/evidence/row.hpp"
#include "verify/checked.hpp"

namespace ptolemaic {

struct PlacedRow {
  const Graph* graph;
  Row* row;
};

/// The position of the first row that does not hold on its graph, and why. Fills in the coefficients of the
/// density rows and the priced ones. Rows of the same graph should stand together.
std::optional<std::pair<std::size_t, std::string>> find_false_row(std::span<const PlacedRow> rows,
                                                                  std::uint64_t most_steps_for_one,
                                                                  Effort& effort);

}  // namespace ptolemaic
