// An answer from the beliefs, for lattices. There all vertices look alike, so the beliefs favour every shift
// of the best pattern equally, and annealing leaves patches of different ones. Decimation fixes one vertex
// after another, and lets each choice reach the beliefs around the next. One pattern then grows like a
// crystal.
#pragma once

#include "core/support/budget.hpp"
#include "solve/scopes/scope_beliefs.hpp"

namespace ptolemaic {

/// A valid answer that is lighter than the `incumbent`, or nothing. It goes in the order of the graph, which
/// should be breadth first, and takes about fifteen sweeps. Where there is no pattern, it soon falls behind
/// the incumbent and gives up. The `beliefs` are spoilt.
std::optional<Flags> decimate_scopes(const Graph& graph, const ScopeModel& model, ScopeBeliefs& beliefs,
                                     const Flags& incumbent, const Budget& budget);

}  // namespace ptolemaic
