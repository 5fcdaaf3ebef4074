// Exhaustive search for small graphs with few triangles, on which it is thousands of times quicker than
// SmallSolver.
//
// Link each vertex to one vertex in each component of its earlier neighbours. (For a forest, link it to them
// all.) A chordal subgraph keeps a forest of these links (see chordal_cover.hpp), and deleting a vertex with
// d links breaks at most d - 1 of their cycles. The search decides the vertex with the most links first, and
// turns back once the cycles that are left cost too much.
#pragma once

#include <cstdint>
#include <optional>

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// The optimum of a graph that `Masks` can hold, with whole weights and no loop, or nothing if that takes
/// more than `step_limit` steps. `known` is an answer, which is returned unless there is a lighter one.
template <typename Masks>
std::optional<Flags> solve_by_counting(const Graph& graph, const Flags& known, std::uint64_t step_limit);

}  // namespace ptolemaic
