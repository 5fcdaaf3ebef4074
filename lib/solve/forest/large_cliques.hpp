#pragma once

#include <memory>

#include "solve/classes/separator.hpp"

namespace ptolemaic {

/// A forest keeps two vertices of a clique at most. This finds such rows, greedily, for the cliques that are
/// too large for the rank separator.
std::unique_ptr<Separator> large_clique_separator(const Graph& graph);

}  // namespace ptolemaic
