#include "solve/local_ratio/fvsp_local_ratio.hpp"

#include "core/support/rounding.hpp"
#include "paper/fvsp/cycles.hpp"
#include "solve/local_ratio/cycle_packing.hpp"
#include "solve/local_ratio/density_bound.hpp"
#include "solve/local_ratio/minimal_sets.hpp"

namespace ptolemaic {
namespace {

/// For `pack_cycles`. The quick packing keeps a large digraph cheap, and the thorough one is mostly complete.
constexpr std::size_t quick_packing = 0;
constexpr std::size_t thorough_packing = 60;

double sum_down(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0, add_down);
}

/// The best answer and the best bound so far, for each component that has a cycle.
class Components {
 public:
  explicit Components(const PrecedenceDigraph& digraph)
      : digraph_(digraph),
        nodes_(cyclic_components(digraph, Flags(digraph.size()))),
        steps_(digraph.size(), Step::kept),
        weights_(nodes_.size(), infinity),
        bounds_(nodes_.size()) {}

  [[nodiscard]] const Jagged<Node>& nodes() const { return nodes_; }
  [[nodiscard]] bool is_within(double factor) const {
    return sum_down(weights_) <= factor * sum_down(bounds_);
  }
  [[nodiscard]] bool is_within(double factor, std::size_t i) const {
    return weights_[i] <= factor * bounds_[i];
  }

  /// `steps` has an entry for each node of the component.
  void offer(std::size_t i, const Steps& steps) {
    Sum weight;
    for (std::size_t k = 0; k < steps.size(); ++k) {
      if (steps[k] != Step::kept) weight += digraph_.weights()[nodes_[i][k]];
    }
    if (weight.value() >= weights_[i]) return;
    weights_[i] = weight.value();
    for (std::size_t k = 0; k < steps.size(); ++k) steps_[nodes_[i][k]] = steps[k];
  }
  void offer_greedy(const Flags& deleted) {
    const Steps steps = steps_of(deleted, Step::greedy);
    for (std::size_t i = 0; i < nodes_.size(); ++i) offer(i, picked(steps, nodes_[i]));
  }
  void raise_bound(std::size_t i, double bound) { bounds_[i] = std::max(bounds_[i], bound); }

  void pack(std::size_t work_per_arc, const Budget& budget) {
    const CyclePacking packing = pack_cycles(digraph_, work_per_arc, budget);
    offer_greedy(keep_greedily(digraph_, packing));
    for (std::size_t i = 0; i < nodes_.size(); ++i)
      raise_bound(i, sum_down(picked(packing.taken, nodes_[i])));
  }

  FvspAnswer take() { return {std::move(steps_), sum_down(bounds_)}; }

 private:
  const PrecedenceDigraph& digraph_;
  Jagged<Node> nodes_;
  Steps steps_;
  std::vector<double> weights_;
  std::vector<double> bounds_;
};

}  // namespace

Answer fvsp_by_packing(const PrecedenceDigraph& digraph, const Budget& budget) {
  const CyclePacking packing = pack_cycles(digraph, thorough_packing, budget);
  return {.deleted = keep_greedily(digraph, packing), .lower_bound = sum_down(packing.taken)};
}

FvspAnswer fvsp_by_local_ratio(const PrecedenceDigraph& digraph, const RoundingParameters& parameters,
                               const QuickFvspOptions& options) {
  const auto& [by_beliefs, budget, factor] = options;
  Components components(digraph);
  const Jagged<Node>& nodes = components.nodes();
  if (nodes.empty()) return components.take();

  components.pack(quick_packing, Budget());
  const std::vector<double> counted = density_bounds(digraph, nodes);
  for (std::size_t i = 0; i < nodes.size(); ++i) components.raise_bound(i, counted[i]);
  if (by_beliefs || !components.is_within(factor)) components.offer_greedy(keep_by_beliefs(digraph, budget));
  if (!components.is_within(factor)) components.pack(thorough_packing, budget);
  if (components.is_within(factor)) return components.take();

  for (std::size_t i = 0; i < nodes.size() && !budget.spent(); ++i) {
    if (components.is_within(factor, i)) continue;
    const PrecedenceDigraph component = digraph.induced(nodes[i]);
    const FvspAnswer answer =
        fvsp_by_lp(component, fvsp_by_packing(component, budget), parameters, {}, {.budget = budget});
    components.offer(i, answer.steps);
    components.raise_bound(i, answer.lower_bound);
  }
  return components.take();
}

}  // namespace ptolemaic
