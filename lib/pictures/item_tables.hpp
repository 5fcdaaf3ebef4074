// Tables with a row for each vertex or node.
#pragma once

#include "pictures/view.hpp"

namespace ptolemaic {

inline constexpr std::string_view item_header = "index\tname\tweight\tfate\n";

/// A row of TSV for each item, by its label or its clique.
std::string item_rows(const View& view);

inline constexpr std::string_view lp_header = "variable\tindex\tname\tweight\tvalue\tdeleted\n";

/// A row of TSV for each vertex's x and each node's z, and whether the stage that has the LP deleted it.
std::string lp_rows(const Artifact& artifact);

}  // namespace ptolemaic
