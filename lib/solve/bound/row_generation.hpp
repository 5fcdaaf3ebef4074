// The cutting-plane method for one piece. Each round adds rows that the LP's point violates, solves the LP a
// little further, and drops the rows that it no longer uses. The LP is never solved to the end: its
// multipliers prove a bound at any moment.
//
// relaxation.hpp holds the LP and its cut pool, separation.hpp finds the rows, and tailing_off.hpp says when
// to stop.
#pragma once

#include <functional>

#include "solve/bound/quick_rows.hpp"
#include "solve/bound/separation.hpp"
#include "solve/bound/tailing_off.hpp"

namespace ptolemaic {

/// Only a budget that runs out makes the result depend on the machine.
class RowGeneration {
 public:
  /// The weights must be positive, and the graph must outlive it. `ceiling`, which is positive, is the weight
  /// of an answer. Without a cover to start from it makes no priced rows.
  RowGeneration(const Graph& graph, FirstRows start, double ceiling, std::uint64_t seed);

  /// Makes rounds until the value proves the goal or stalls, or else returns false once the turn is over, or
  /// its limit is too near. The first round only solves, and is made in any case. Only the
  /// limit cuts a round short, so pauses change nothing. `on_round` is called after each.
  bool advance(
      const Goal& goal, const StallRule& rule, const Turn& turn,
      const std::function<void()>& on_round = [] {});

  /// Solves the relaxation more closely, which adds a little, and returns the best rows. They prove no less
  /// than those that it began with.
  WeightedRows finish(const Goal& goal, const Budget& budget, unsigned threads);

  [[nodiscard]] double value() const { return std::max(start_.value, relaxation_.best_bound()); }
  [[nodiscard]] bool has_gained() const { return value() > start_.value; }
  [[nodiscard]] const std::vector<double>& values() const { return relaxation_.values(); }
  [[nodiscard]] const Relaxation& relaxation() const { return relaxation_; }

 private:
  void make_round(const Goal& goal, const Budget& budget, unsigned threads);
  [[nodiscard]] double separation_work() const;
  [[nodiscard]] bool may_prove(const Goal& goal) const;
  [[nodiscard]] bool proves(const Goal& goal) const { return value() > enough_to_prove(graph_, goal.weight); }
  void solve(double balance, unsigned threads);

  const Graph& graph_;
  WeightedRows start_;
  Relaxation relaxation_;
  Separation separation_;
  BoundHistory history_;
  double work_ = 0;
  double last_round_seconds_ = 0;
};

}  // namespace ptolemaic
