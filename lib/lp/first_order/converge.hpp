// The outer loop of the first-order method, for callers that need a feasible point and not only a bound.
//
// The method's own points meet the rows only in the limit. So now and then its point is repaired, and its
// prices are turned into a safe bound. The best of each so far enclose the optimum.
#pragma once

#include <functional>

#include "lp/first_order/packing_lp.hpp"
#include "lp/lp_solution.hpp"

namespace ptolemaic {

/// Repaired points are multiples of one over this. They are exact as doubles and as short decimals, and so
/// are their sums.
inline constexpr std::int32_t point_grid = 1 << 16;

/// The passes of one round. With half as many, or twice the balance, large networks need a third more rounds.
inline void make_round(PackingLp& lp, unsigned threads) {
  constexpr int restarts = 4;
  constexpr std::size_t passes = 50;
  constexpr double balance = 0.5;
  for (int restart = 0; restart < restarts; ++restart) lp.iterate(passes, balance, threads);
}

/// Improves `best` until it is solved and `is_enough`, or the budget is spent, or the gap stops closing.
/// `method.advance()` does a round of passes, and `method.improve(best)` repairs and bounds.
template <typename Point, typename Method>
void converge(Method& method, LpSolution<Point>& best, const Budget& budget,
              const std::function<bool(const LpSolution<Point>&)>& is_enough) {
  // A repair costs about as much as a round, so there is one each time the rounds have grown by a part.
  constexpr std::size_t rounds_per_repair = 6;
  // It has stalled once four times the rounds have not closed a quarter of the gap.
  constexpr std::size_t patience = 4;
  constexpr std::size_t least_rounds = 100;
  constexpr double progress = 0.75;

  best.solver = LpSolver::first_order;
  double marked_gap = infinity;
  std::size_t marked_round = 0;
  for (std::size_t round = 0;;) {
    best.is_solved = best.is_within_gap();
    if ((best.is_solved && is_enough(best)) || budget.spent()) return;
    if (const double gap = best.value - best.lower_bound; gap < progress * marked_gap) {
      marked_gap = gap;
      marked_round = round;
    }
    if (round > std::max(least_rounds, patience * marked_round)) return;
    for (const std::size_t last = round + round / rounds_per_repair; round <= last && !budget.spent();
         ++round)
      method.advance();
    method.improve(best);
  }
}

}  // namespace ptolemaic
