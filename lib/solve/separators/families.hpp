// The ways to find violated rows. Each class of graphs chooses among them in its `row_families`.
#pragma once

#include "solve/classes/separator.hpp"

namespace ptolemaic {

/// Lightest holes, by shortest paths.
std::unique_ptr<Separator> hole_separator(const Graph& graph);
/// Dense subgraphs of every scale, by peeling.
std::unique_ptr<Separator> density_separator(const Graph& graph);
/// Small sets, grown where the values are low and solved exactly with `Masks`. A candidate's neighbours in
/// the set count up to `enough_neighbours`; the more, the more the set is drawn into a clique.
template <typename Masks>
std::unique_ptr<Separator> rank_separator(const Graph& graph, float enough_neighbours);

}  // namespace ptolemaic
