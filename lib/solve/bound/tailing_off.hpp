// When to stop adding cuts. Each round raises the bound less than the one before, but by fits and starts. So
// the judge looks at what the last third of all the work has gained, and compares that with the gap that is
// left, or with what a tree would gain instead.
#pragma once

#include <vector>

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// When more rounds are not worth their time.
struct StallRule {
  /// The last third of the work has closed less than this share of the gap. With 0 it never stalls.
  double least_progress = 0.02;
  /// It stalls only where a tree would gain more: never while the gap is too wide for one.
  bool yields_to_tree = false;
};

/// The incumbent, which the bound is to meet.
struct Goal {
  Goal() = default;
  Goal(const Graph& graph, const Flags& answer)
      : weight(weight_of(graph, answer)), vertices(listed(answer).size()) {}

  double weight = 0;
  std::size_t vertices = 0;
};

/// The bound after each round.
class BoundHistory {
 public:
  void add(double work_so_far, double bound) { rounds_.push_back({.work = work_so_far, .bound = bound}); }
  [[nodiscard]] std::size_t rounds() const { return rounds_.size(); }

  /// `best_bound` may come from elsewhere than the rounds.
  [[nodiscard]] bool has_tailed_off(const Goal& goal, double best_bound, const StallRule& rule) const;

 private:
  struct Round {
    double work;
    double bound;
  };

  [[nodiscard]] double gain_of_last_third() const;

  std::vector<Round> rounds_;
};

}  // namespace ptolemaic
