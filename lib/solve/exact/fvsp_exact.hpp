#pragma once

#include "core/support/budget.hpp"
#include "paper/fvsp/fvsp.hpp"

namespace ptolemaic {

/// The optimum by branch and cut, a component at a time, on the paper's LP and a row for each cycle that is
/// left. Once the budget is spent: the best answer and a true bound. A solver's failure goes to `failure`.
FvspAnswer fvsp_exactly(const PrecedenceDigraph& digraph, const Budget& budget, std::string& failure);

}  // namespace ptolemaic
