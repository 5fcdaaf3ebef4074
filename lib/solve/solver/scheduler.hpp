// The one loop that decides what runs when, with a clock or without.
//
// After each technique's first step, each side gets a short opening, and then the work goes in rounds. Each
// round is twice as long as all before it, since one long cooling beats several short ones. It is divided
// between the answer and the bound by how fast each has lately closed the gap, and the answer comes first.
// A search by windows takes dozens of passes to set up, and gains by every thread, so it has one long turn.
// Within a side's turn, the first technique of the list that is due works, and then the next.
//
// Lengths are in seconds if there is a deadline and no limit on work. Otherwise they are in counted work, the
// sides take turns, and the result is the same on any machine.
#pragma once

#include "solve/solver/techniques.hpp"

namespace ptolemaic {

/// How a run went.
struct Schedule {
  std::vector<TechniqueRecord> records;  ///< In the order of the state's techniques.
  Stop stop = Stop::stalled;
};

Schedule run_schedule(State& state);

}  // namespace ptolemaic
