#pragma once

#include <optional>

#include "files/tables/column_evidence.hpp"

namespace ptolemaic {

/// The columns that a header calls source and target, from and to, or the like.
std::optional<Ends> named_ends(const SampleRow& row);

/// Names such as "gene1" and "gene2", "node_a" and "node_b", or "u" and "v". They could be labels too.
std::optional<Ends> paired_ends(const SampleRow& row);

}  // namespace ptolemaic
