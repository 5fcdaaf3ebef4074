#pragma once

#include <optional>

#include "files/tables/sample.hpp"

namespace ptolemaic {

/// The columns that a header calls source and target, from and to, or the like.
std::optional<Ends> named_ends(const SampleRow& row);

/// Names such as "gene1" and "gene2", "node_a" and "node_b", or "u" and "v". They could be labels too.
std::optional<Ends> paired_ends(const SampleRow& row);

/// Names such as "from_bus" and "to_bus", or "bus0" and "bus1". They may also be two facts about each edge.
std::optional<Ends> qualified_ends(const SampleRow& row);

/// "id", "name", "node" or the like.
bool names_a_vertex(std::string_view name);

}  // namespace ptolemaic
