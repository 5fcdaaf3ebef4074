#include "paper/fvsp/cycle_packing.hpp"

#include "core/support/disjoint_sets.hpp"
#include "core/support/marks.hpp"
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

  CyclePacking run() {
    // Keeps the packing to a few times the cost of reading the digraph. A small one is always packed in full.
    constexpr std::size_t work_per_arc = 60;
    const std::size_t work_limit = work_per_arc * digraph_.arcs().size() + 10'000'000;
    for (Node start{}; start < digraph_.size(); ++start) {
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

CyclePacking pack_cycles(const PrecedenceDigraph& digraph) { return Packer(digraph).run(); }

Flags keep_greedily(const PrecedenceDigraph& digraph, const CyclePacking& packing) {
  const Nodes order = digraph.children_first();
  // A node's claim is at least that of any child, so sorting by it puts parents first.
  struct Claim {
    bool unspent;
    float worth;
    std::uint32_t position;
    auto operator<=>(const Claim&) const = default;
  };
  std::vector<Claim> claims(digraph.size());
  std::vector<double> below = digraph.weights();
  for (std::uint32_t position = 0; position < order.size(); ++position) {
    const Node node = order[position];
    Claim& claim = claims[node] = {packing.left[node] > 0, 0, position};
    for (const Node child : digraph.children(node)) {
      below[node] += below[child];
      claim.unspent = claim.unspent || claims[child].unspent;
      claim.worth = std::max(claim.worth, claims[child].worth);
    }
    const double arcs = std::max<double>(1, static_cast<double>(digraph.parents(node).size()));
    claim.worth = std::max(claim.worth, static_cast<float>(std::min(1e38, below[node] / arcs)));
  }
  // A source closes no cycle, so only the others need sorting.
  Flags deleted(digraph.size());
  std::erase_if(claims, [&](const Claim& claim) { return digraph.parents(order[claim.position]).empty(); });
  std::ranges::sort(claims, std::greater<>());

  DisjointSets trees(digraph.size());
  Marks met(digraph.size());
  for (const Claim& claim : claims) {
    const Node node = order[claim.position];
    met.clear();
    for (const Node parent : digraph.parents(node)) {
      if (deleted[parent] || met.has(trees.find(parent))) deleted[node] = 1;
      met.add(trees.find(parent));
    }
    if (deleted[node]) continue;
    for (const Node parent : digraph.parents(node)) trees.join(parent, node);
  }
  return deleted;
}

}  // namespace ptolemaic
