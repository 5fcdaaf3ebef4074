#include "solve/local_ratio/cycle_packing.hpp"

#include "core/support/rounding.hpp"
#include "paper/fvsp/cycles.hpp"

namespace ptolemaic {
namespace {

class Packer {
 public:
  explicit Packer(const PrecedenceDigraph& digraph)
      : digraph_(digraph),
        packing_{std::vector<double>(digraph.size()), digraph.weights()},
        spent_(digraph.size()),
        cycles_(digraph, spent_) {}

  CyclePacking run(std::size_t work_per_arc, const Budget& budget) {
    constexpr std::size_t work_for_any_size = 3'000'000;  // About a tenth of a second.
    constexpr std::size_t starts_between_clocks = 1024;
    const std::size_t work_limit = work_per_arc * digraph_.arcs().size() + work_for_any_size;
    for (Node start{}; start < digraph_.size(); ++start) {
      if ((start + 1) % starts_between_clocks == 0 && budget.spent()) break;
      while (cycles_.core().contains(start) && work_ + cycles_.work() < work_limit) {
        packing_.taken[start] = add_down(packing_.taken[start], charge(cycles_.lowest_nodes_near(start)));
      }
    }
    return std::move(packing_);
  }

 private:
  /// Takes the same weight from the descendants of each node, until one set has none left.
  double charge(const Nodes& lowest) {
    double least = infinity;
    Node cheapest{};
    for (const Node root : lowest) {
      double weight = 0;
      for (const Node node : descendants(root)) weight = add_down(weight, packing_.left[node]);
      if (weight >= least) continue;
      least = weight;
      cheapest = root;
    }
    // Sets may overlap. A shared node that has given `share` counts for each set with that much.
    shares_.clear();
    for (const Node root : lowest) {
      double owed = least;
      for (const Node node : descendants(root)) {
        const double share = std::min(owed, packing_.left[node]);
        owed = add_up(owed, -share);
        if (share > 0) shares_.emplace_back(node, add_down(packing_.left[node], -share));
      }
    }
    for (const auto& [node, left] : shares_) packing_.left[node] = std::min(packing_.left[node], left);
    for (const Node node : digraph_.delete_descendants(cheapest, spent_)) {
      packing_.left[node] = 0;
      cycles_.core().remove(node);
    }
    return least;
  }

  const Nodes& descendants(Node root) {
    below_.assign(1, root);
    for (std::size_t next = 0; next < below_.size(); ++next) {
      for (const Node child : digraph_.children(below_[next])) {
        if (!spent_[child]) below_.push_back(child);
        ++work_;
      }
    }
    return below_;
  }

  const PrecedenceDigraph& digraph_;
  CyclePacking packing_;
  Flags spent_;
  ShortCycles cycles_;
  std::vector<std::pair<Node, double>> shares_;
  Nodes below_;
  std::size_t work_ = 0;
};

}  // namespace

CyclePacking pack_cycles(const PrecedenceDigraph& digraph, std::size_t work_per_arc, const Budget& budget) {
  return Packer(digraph).run(work_per_arc, budget);
}

}  // namespace ptolemaic
