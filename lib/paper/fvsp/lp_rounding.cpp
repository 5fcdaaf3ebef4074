// Lemmas 4.2 and 4.3: what the three steps delete, and how the last cycle of each component is broken.
#include "paper/fvsp/lp_rounding.hpp"

#include "core/support/error.hpp"
#include "core/support/rounding.hpp"
#include "paper/fvsp/cycles.hpp"

namespace ptolemaic {
namespace {

void delete_with_descendants(const PrecedenceDigraph& digraph, Node root, Step step, Flags& deleted,
                             Steps& steps) {
  for (const Node node : digraph.delete_descendants(root, deleted)) steps[node] = step;
}

}  // namespace

RoundingParameters::RoundingParameters(double epsilon, std::optional<double> alpha,
                                       std::optional<double> beta)
    : epsilon(epsilon),
      alpha(alpha.value_or((1 + epsilon) / 2)),
      beta(beta.value_or(1 - (1 + 8 * epsilon) / 3)) {
  constexpr double slack = 1e-12;
  if (!(epsilon > 0 && epsilon < 1)) refuse("epsilon is {}; it must lie between 0 and 1", epsilon);
  if (!(2 * this->alpha >= 1 + epsilon - slack)) {
    refuse("alpha {} breaks the condition 2 alpha >= 1 + epsilon; it must be {} or more", this->alpha,
           (1 + epsilon) / 2);
  }
  if (!(3 * (1 - this->beta) >= 1 + 8 * epsilon - slack)) {
    refuse("beta {} breaks the condition 3 (1 - beta) >= 1 + 8 epsilon; it must be {} or less", this->beta,
           1 - (1 + 8 * epsilon) / 3);
  }
  if (this->alpha >= this->beta) {
    refuse("alpha {} must be less than beta {}, which needs epsilon below 1/19", this->alpha, this->beta);
  }
}

Flags deleted_by(const Steps& steps) {
  Flags deleted(steps.size());
  std::ranges::transform(steps, deleted.begin(), [](Step step) { return step != Step::kept; });
  return deleted;
}

Steps steps_of(const Flags& deleted, Step step) {
  Steps steps(deleted.size());
  std::ranges::transform(deleted, steps.begin(),
                         [&](bool is_deleted) { return is_deleted ? step : Step::kept; });
  return steps;
}

std::pair<double, double> deleting_range(const PrecedenceDigraph& digraph, const FvspPoint& point,
                                         std::size_t arc) {
  const auto [u, v] = digraph.arcs()[arc];
  const double high = 1 - point.x_head[arc];
  return {high - (point.z[v] - point.z[u]), high};
}

Steps round_at(const PrecedenceDigraph& digraph, const FvspPoint& point, double epsilon, double theta) {
  Steps steps(digraph.size(), Step::kept);
  Flags deleted(digraph.size());
  for (Node node{}; node < digraph.size(); ++node) {
    if (point.z[node] >= epsilon) delete_with_descendants(digraph, node, Step::large_value, deleted, steps);
  }
  for (std::size_t arc = 0; arc < digraph.arcs().size(); ++arc) {
    const auto [low, high] = deleting_range(digraph, point, arc);
    if (low <= theta && theta <= high) {
      delete_with_descendants(digraph, digraph.arcs()[arc].head, Step::threshold, deleted, steps);
    }
  }
  return steps;
}

void clean_up(const PrecedenceDigraph& digraph, Steps& steps) {
  const Nodes order = digraph.children_first();
  std::vector<double> below(digraph.size());
  Flags deleted = deleted_by(steps);
  // One pass suffices, unless a threshold within rounding error of a breakpoint left a second cycle.
  for (auto cyclic = cyclic_components(digraph, deleted); !cyclic.empty();
       cyclic = cyclic_components(digraph, deleted)) {
    for (const Node node : order) {
      below[node] = deleted[node] ? 0 : digraph.weights()[node];
      for (const Node child : digraph.children(node)) below[node] += below[child];
    }
    const Core core(digraph, deleted);
    for (std::size_t i = 0; i < cyclic.size(); ++i) {
      const Node cheapest = std::ranges::min(
          cyclic[i], {}, [&](Node node) { return core.contains(node) ? below[node] : infinity; });
      delete_with_descendants(digraph, cheapest, Step::clean_up, deleted, steps);
    }
  }
}

Steps rounded(const PrecedenceDigraph& digraph, const FvspPoint& point, double epsilon, double theta) {
  Steps steps = round_at(digraph, point, epsilon, theta);
  clean_up(digraph, steps);
  return steps;
}

}  // namespace ptolemaic
