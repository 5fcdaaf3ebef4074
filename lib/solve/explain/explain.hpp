// Why each vertex of an answer goes: the obstruction that would return with it, and a cheap exchange that
// lets it stay.
#pragma once

#include "core/evidence/reason.hpp"

namespace ptolemaic {

/// A reason for each deleted vertex, rising. `deleted` must be an answer that spares the
/// `protected_vertices`. The lists are near-linear in total: see `list_limit`.
std::vector<DeletionReason> explain_answer(const Graph& graph, const Flags& deleted,
                                           const Vertices& protected_vertices);

/// Holes are listed up to about this length, and exchanges up to this size or the vertex's degree. It is at
/// least 100, and more where few vertices are deleted.
std::size_t list_limit(const Graph& graph, std::size_t deleted_count);

}  // namespace ptolemaic
