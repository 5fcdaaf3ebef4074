// A second start for the search, from a fractional answer such as an LP's point.
//
// Annealing seldom changes its mind about hubs and heavy vertices, and the LP judges those better than the
// first answer does. On web graphs and circuits this start ends up to 1.5% lighter, and on social networks a
// little heavier. So both are tried.
#pragma once

#include <span>

#include "solve/presolve/pieces.hpp"
#include "solve/search/rounds.hpp"

namespace ptolemaic {

/// Keeps the vertices of the open pieces by rising `values`, which are for the whole graph. Unless that is
/// lighter than their answer already, it searches from there, and crosses the two.
void try_rounded_start(Pieces& pieces, std::span<const double> values, const SearchOptions& options);

}  // namespace ptolemaic
