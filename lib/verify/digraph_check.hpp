// The check of an answer to the paper's second problem. It needs nothing of the digraph's shape.
#pragma once

#include <optional>

#include "core/graph/arc_list.hpp"
#include "verify/recognition.hpp"

namespace ptolemaic {

/// An arc from a deleted node to one that is kept, or else a cycle of kept nodes, whatever its directions.
/// Nothing if the set is an answer. Near-linear.
std::optional<Witness> witness_in_digraph(const ArcList& digraph, const Flags& deleted);

}  // namespace ptolemaic
