// The cutting-plane method: solve the relaxation a little further, add rows that its point violates, and
// again.
#pragma once

#include <functional>

#include "solve/bound/quick_rows.hpp"
#include "solve/bound/separation.hpp"

namespace ptolemaic {

/// When more rounds are not worth their time.
struct StallRule {
  /// The last third of the work has closed less than this share of the gap. With 0 it never stalls.
  double least_progress = 0.02;
  /// A tree is to follow. It then stalls once that would gain more, and never while the gap is too wide for
  /// one.
  bool yields_to_tree = false;
};

/// The best answer so far, which the bound is to meet.
struct Goal {
  Goal() = default;
  Goal(const Graph& graph, const Flags& answer)
      : weight(weight_of(graph, answer)), vertices(listed(answer).size()) {}

  double weight = 0;
  std::size_t vertices = 0;
};

/// Only a budget that runs out makes the result depend on the machine.
class RowGeneration {
 public:
  /// The weights must be positive, and the graph must outlive it. `ceiling`, which is positive, is the weight
  /// of an answer. Without a cover to start from it makes no priced rows.
  RowGeneration(const Graph& graph, QuickBound start, double ceiling, std::uint64_t seed);

  /// Makes rounds until the value proves the goal or stalls, or else returns false once the budget is spent.
  /// The first round only solves, and is made in any case. Only the `limit` cuts a round short, so pauses
  /// change nothing. `on_round` is called after each.
  bool advance(
      const Goal& goal, const StallRule& rule, const Budget& budget, const Budget& limit, unsigned threads,
      const std::function<void()>& on_round = [] {});

  /// Solves the relaxation more closely, which adds a little, and returns the best rows. They prove no less
  /// than those that it began with.
  WeightedRows finish(const Goal& goal, const Budget& budget, unsigned threads);

  [[nodiscard]] double value() const { return std::max(start_.value, relaxation_.best_bound()); }
  [[nodiscard]] bool has_gained() const { return value() > start_.value; }
  /// About what `finish` and checking the rows will take, going by the speed of the rounds so far.
  [[nodiscard]] double seconds_to_finish(unsigned threads) const;
  [[nodiscard]] const std::vector<double>& values() const { return relaxation_.values(); }

 private:
  struct Round {
    double work;  ///< So far.
    double bound;
  };

  void make_round(const Goal& goal, const Budget& budget, unsigned threads);
  [[nodiscard]] bool has_stalled(const Goal& goal, const StallRule& rule) const;
  [[nodiscard]] bool proves(const Goal& goal) const { return value() > enough_to_prove(graph_, goal.weight); }
  void solve(double balance, unsigned threads);

  const Graph& graph_;
  WeightedRows start_;
  Relaxation relaxation_;
  Separation separation_;
  std::vector<Round> rounds_;
  double work_ = 0;
  double core_seconds_ = 0;
};

}  // namespace ptolemaic
