// The ways to find violated rows. Each class of graphs chooses among them in its `row_families`.
#pragma once

#include "solve/classes/separator.hpp"

namespace ptolemaic {

/// Lightest holes, by shortest paths.
std::unique_ptr<Separator> hole_separator(const Graph& graph);
/// Dense subgraphs of every scale, by peeling.
std::unique_ptr<Separator> density_separator(const Graph& graph);
/// Density rows that bind, made stronger by moving their vertices in the order, and in and out.
std::unique_ptr<Separator> reordering_separator(const Graph& graph);

/// Appends the violated density rows among those of the blocks of `part`, whose vertices are `original` in
/// the graph.
void add_density_rows(const Graph& part, const Vertices& original, std::span<const double> values,
                      std::vector<Row>& rows);

/// Small sets, grown where the values are low and solved exactly with `Masks`. A candidate's neighbours in
/// the set count up to `enough_neighbours`; the more, the more the set is drawn into a clique.
template <typename Masks>
std::unique_ptr<Separator> rank_separator(const Graph& graph, float enough_neighbours);

}  // namespace ptolemaic
