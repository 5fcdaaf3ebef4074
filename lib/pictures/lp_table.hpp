// The points of the paper's two LPs as a table.
#pragma once

#include "files/artifact/artifact.hpp"

namespace ptolemaic {

inline constexpr std::string_view lp_header = "variable\tindex\tname\tweight\tvalue\tdeleted\n";

/// A row of TSV for each vertex's x and each node's z, and whether the stage that has the LP deleted it.
std::string lp_rows(const Artifact& artifact);

}  // namespace ptolemaic
