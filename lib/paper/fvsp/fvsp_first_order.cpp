// Section 4, the LP, by the first-order method.
//
// In terms of what is kept, k = 1 - z, an arc e from u to v has x_ue = k_v - x_ve. So the row of a node u is
//
//     the sum over its children v of (k_v - x_ve)  -  what u has left after its own parents' arcs  <=  0.
//
// That is a block with discounts (packing_rows.hpp): v spreads k_v over its parents' rows and its own. A
// source is always kept, since deleting it frees nothing, so it has 1 left. A second block holds k_v <= k_u.
#include "lp/first_order/converge.hpp"
#include "lp/first_order/packing_lp.hpp"
#include "lp/first_order/weight_scale.hpp"
#include "paper/fvsp/feasible_point.hpp"

namespace ptolemaic {
namespace {

bool is_source(const PrecedenceDigraph& digraph, Node node) { return digraph.parents(node).empty(); }

/// About what keeping each node is worth to one of its parents, but no more than `typical`.
std::vector<float> worth_to_parents(const PrecedenceDigraph& digraph, const WeightScale& scale,
                                    double typical) {
  const std::vector<double> below = digraph.descendant_weights(digraph.children_first());
  std::vector<float> worth(digraph.size());
  for (Node node{}; node < digraph.size(); ++node) {
    const auto parents = static_cast<double>(std::max<std::size_t>(1, digraph.parents(node).size()));
    worth[node] = static_cast<float>(scale(std::min(below[node] / parents, typical)));
  }
  return worth;
}

class FvspFirstOrder {
 public:
  FvspFirstOrder(const PrecedenceDigraph& digraph, const FvspRelaxation& start, unsigned threads)
      : digraph_(digraph),
        threads_(threads),
        scale_(0x1p20 * start.value),
        lp_(scale_.applied_to(digraph.weights())) {
    const double deleted = std::reduce(start.point.z.begin(), start.point.z.end());
    const std::vector<float> worth = worth_to_parents(digraph, scale_, start.value / deleted);
    for (Node node{}; node < digraph.size(); ++node) {
      if (!digraph.children(node).empty()) add_rows_of(node, worth);
    }
    loads_block_ = lp_.add(loads_);
    order_block_ = lp_.add(order_);
  }

  void advance() {
    make_round(lp_, threads_);
    ++rounds_;
  }

  void improve(FvspRelaxation& best) {
    best.lower_bound = std::max(best.lower_bound, safe_bound());
    // The nearer the point is to the optimum, the less room is left, and the further a repair must look for
    // it.
    const std::size_t search_limit = 8 * (4 + rounds_);
    FvspPoint point = repaired_point(digraph_, lp_.values(), planned_x_tail(), search_limit);
    const double value = value_at(digraph_.weights(), point.z);
    if (value >= best.value) return;
    best.point = std::move(point);
    best.value = value;
  }

 private:
  void add_rows_of(Node node, std::span<const float> worth) {
    const auto children = digraph_.children(node);
    float total_worth = 0;
    for (const Node child : children) {
      loads_.columns.push(child);
      loads_.coefficients.push_back(1);
      total_worth += worth[child];
      if (is_source(digraph_, node)) continue;
      order_.columns.add_row(std::array<std::uint32_t, 2>{child, node});
      order_.coefficients.insert(order_.coefficients.end(), {1, -1});
      order_.limits.push_back(0);
      order_.price_scales.push_back(worth[child]);
    }
    if (!is_source(digraph_, node)) {
      loads_.columns.push(node);
      loads_.coefficients.push_back(0);
    }
    loads_.columns.close_row();
    loads_.limits.push_back(is_source(digraph_, node) ? 1 : 0);
    loads_.price_scales.push_back(total_worth / static_cast<float>(children.size()));
    row_owners_.push_back(node);
  }

  [[nodiscard]] std::vector<float> planned_x_tail() const {
    const std::vector<float> discounts = PackingLp::discounts(loads_block_, loads_);
    // A node's children, and so the entries of its row, are in the order of its arcs.
    std::vector<std::size_t> next_entry(digraph_.size());
    for (std::size_t row = 0; row < row_owners_.size(); ++row)
      next_entry[row_owners_[row]] = loads_.columns.start(row);
    std::vector<float> x_tail;
    x_tail.reserve(digraph_.arcs().size());
    for (const auto& [tail, head] : digraph_.arcs())
      x_tail.push_back(lp_.values()[head] - discounts[next_entry[tail]++]);
    return x_tail;
  }

  /// The bound of packing_lp.hpp, in the true weights, with each step rounded down.
  [[nodiscard]] double safe_bound() const {
    std::vector<double> price(digraph_.size());
    const std::vector<float> row_prices = PackingLp::prices(loads_block_);
    for (std::size_t row = 0; row < row_owners_.size(); ++row)
      price[row_owners_[row]] = scale_.unit * row_prices[row];

    std::vector<double> loads(digraph_.size());
    const std::vector<float> order_prices = PackingLp::prices(order_block_);
    for (std::size_t row = 0; row < order_prices.size(); ++row) {
      const auto child_and_parent = order_.columns[row];
      loads[child_and_parent[0]] = add_down(loads[child_and_parent[0]], scale_.unit * order_prices[row]);
      loads[child_and_parent[1]] = add_down(loads[child_and_parent[1]], -scale_.unit * order_prices[row]);
    }

    double bound = 0;
    for (Node node{}; node < digraph_.size(); ++node) {
      double highest = price[node];
      for (const Node parent : digraph_.parents(node)) {
        loads[node] = add_down(loads[node], price[parent]);
        highest = std::max(highest, price[parent]);
      }
      // For a source this is minus its price, as it should be.
      bound = add_down(bound, std::min(digraph_.weights()[node], add_down(loads[node], -highest)));
    }
    return bound;
  }

  const PrecedenceDigraph& digraph_;
  unsigned threads_;
  WeightScale scale_;
  PackingLp lp_;
  PackingRows loads_{.has_discounts = true};
  Nodes row_owners_;
  PackingRows order_;
  PackingLp::Block loads_block_;
  PackingLp::Block order_block_;
  std::size_t rounds_ = 0;
};

}  // namespace

void solve_by_first_order(const PrecedenceDigraph& digraph, FvspRelaxation& best, const LpSettings& settings,
                          const std::function<bool(const FvspRelaxation&)>& is_enough) {
  FvspFirstOrder method(digraph, best, settings.threads);
  converge(method, best, settings.budget, is_enough);
}

}  // namespace ptolemaic
