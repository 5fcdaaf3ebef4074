// Exact solving against a clock. The search and each unproven piece are activities of the scheduler, which
// gives time to whichever closes the gap fastest. A mesh first gets the bound that is made for it.
#pragma once

#include "solve/exact/proof_search.hpp"

namespace ptolemaic {

/// Whether the bound for meshes should get the `budget` for this piece.
bool is_mesh(const ProofSearch& state, std::size_t piece, const Budget& budget, double seconds_per_pass);

/// Works until every piece is proven, or else returns false once the budget is spent.
bool prove_within(ProofSearch& state, const Budget& budget, double seconds_per_pass);

}  // namespace ptolemaic
