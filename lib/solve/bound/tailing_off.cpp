#include "solve/bound/tailing_off.hpp"

#include <algorithm>

namespace ptolemaic {
namespace {

/// With half as many, a root that is a hair short of a proof often gives up.
constexpr double least_rounds_to_stall = 60;

/// A tree gains about a third of a vertex each time that it doubles, whatever the gap. This is that for the
/// last third of its work.
constexpr double tree_gain = 0.15;

}  // namespace

bool BoundHistory::has_tailed_off(const Goal& goal, double best_bound, const StallRule& rule) const {
  const auto made = static_cast<double>(rounds_.size());
  if (rule.least_progress == 0 || made < least_rounds_to_stall) return false;
  const double gap = std::max(goal.weight - best_bound, 1e-6 * goal.weight);
  double worthwhile_gain = rule.least_progress * gap;
  if (rule.yields_to_tree) {
    const double vertex_weight = goal.weight / static_cast<double>(goal.vertices);
    const double gap_in_vertices = gap / vertex_weight;
    // The further a tree would be from ending, the longer the rows get to show what they can do.
    if (made < 10 * gap_in_vertices * gap_in_vertices) return false;
    worthwhile_gain = std::max(worthwhile_gain, tree_gain * vertex_weight);
  }
  return gain_of_last_third() <= worthwhile_gain;
}

double BoundHistory::gain_of_last_third() const {
  const auto first = std::ranges::lower_bound(rounds_, rounds_.back().work * 2 / 3, {}, &Round::work);
  return rounds_.back().bound - (first == rounds_.begin() ? 0 : std::prev(first)->bound);
}

}  // namespace ptolemaic
