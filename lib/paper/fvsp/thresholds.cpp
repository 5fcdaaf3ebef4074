// Section 4, derandomisation: one sweep over the thresholds, in which each arc deletes its head for a while.
#include "paper/fvsp/thresholds.hpp"

namespace ptolemaic {
namespace {

/// Breakpoints closer than this count as one: the LP point is no more precise.
constexpr double resolution = 1e-8;

/// The weight of the nodes that have a reason to be deleted: one that is given, or a deleted parent.
class DeletedWeight {
 public:
  explicit DeletedWeight(const PrecedenceDigraph& digraph) : digraph_(digraph), reasons_(digraph.size()) {}

  /// Gives `root` one reason more, or one less if `change` is -1.
  void change_reasons(Node root, int change) {
    pending_.assign(1, root);
    while (!pending_.empty()) {
      const Node node = pending_.back();
      pending_.pop_back();
      const bool was_deleted = reasons_[node] > 0;
      reasons_[node] += change;
      if (was_deleted == (reasons_[node] > 0)) continue;
      weight_ += change * digraph_.weights()[node];
      std::ranges::copy(digraph_.children(node), std::back_inserter(pending_));
    }
  }

  /// The weight so far no longer counts.
  void restart_count() { weight_ = {}; }
  [[nodiscard]] double weight() const { return weight_.value(); }

 private:
  const PrecedenceDigraph& digraph_;
  std::vector<int> reasons_;
  Nodes pending_;
  Sum weight_;
};

}  // namespace

std::vector<double> distinct_thresholds(const PrecedenceDigraph& digraph, const FvspPoint& point,
                                        const RoundingParameters& parameters) {
  std::vector<double> breakpoints{parameters.alpha, parameters.beta};
  for (std::size_t arc = 0; arc < digraph.arcs().size(); ++arc) {
    if (point.z[digraph.arcs()[arc].head] >= parameters.epsilon) continue;
    const auto [low, high] = deleting_range(digraph, point, arc);
    for (const double breakpoint : {low, high}) {
      if (parameters.alpha < breakpoint && breakpoint < parameters.beta) breakpoints.push_back(breakpoint);
    }
  }
  std::ranges::sort(breakpoints);
  std::vector<double> thresholds;
  for (std::size_t i = 1; i < breakpoints.size(); ++i) {
    if (breakpoints[i] - breakpoints[i - 1] > resolution)
      thresholds.push_back((breakpoints[i - 1] + breakpoints[i]) / 2);
  }
  if (thresholds.empty()) thresholds.push_back((parameters.alpha + parameters.beta) / 2);
  return thresholds;
}

std::vector<double> step_three_weights(const PrecedenceDigraph& digraph, const FvspPoint& point,
                                       double epsilon, std::span<const double> thresholds) {
  DeletedWeight deleted(digraph);
  for (Node node{}; node < digraph.size(); ++node) {
    if (point.z[node] >= epsilon) deleted.change_reasons(node, 1);
  }
  deleted.restart_count();

  // At each threshold, the heads of the arcs whose range begins there, or has just ended.
  const auto changes = Jagged<std::pair<Node, int>>::grouped(thresholds.size() + 1, [&](auto put) {
    for (std::size_t arc = 0; arc < digraph.arcs().size(); ++arc) {
      const auto [low, high] = deleting_range(digraph, point, arc);
      const auto first = std::ranges::lower_bound(thresholds, low) - thresholds.begin();
      const auto end = std::ranges::upper_bound(thresholds, high) - thresholds.begin();
      if (first >= end) continue;
      put(first, std::pair(digraph.arcs()[arc].head, 1));
      put(end, std::pair(digraph.arcs()[arc].head, -1));
    }
  });
  std::vector<double> weights;
  for (std::size_t i = 0; i < thresholds.size(); ++i) {
    for (const auto& [node, change] : changes[i]) deleted.change_reasons(node, change);
    weights.push_back(deleted.weight());
  }
  return weights;
}

double best_threshold(const PrecedenceDigraph& digraph, const FvspPoint& point,
                      const RoundingParameters& parameters, std::size_t most_work) {
  const std::vector<double> thresholds = distinct_thresholds(digraph, point, parameters);
  std::vector<std::size_t> tried(thresholds.size());
  std::iota(tried.begin(), tried.end(), 0);
  if (const std::size_t most = 1 + most_work / (1 + digraph.size() + digraph.arcs().size());
      most < tried.size()) {
    const std::vector<double> weights = step_three_weights(digraph, point, parameters.epsilon, thresholds);
    std::ranges::stable_sort(tried, {}, [&](std::size_t i) { return weights[i]; });
    tried.resize(most);
  }
  std::pair best(infinity, thresholds[tried.front()]);
  for (const std::size_t i : tried) {
    const Steps steps = rounded(digraph, point, parameters.epsilon, thresholds[i]);
    const double weight = weight_of(digraph.weights(), deleted_by(steps));
    if (weight < best.first) best = {weight, thresholds[i]};
  }
  return best.second;
}

}  // namespace ptolemaic
