// Theorem 3.19, the first LP, by the first-order method.
//
// A round adds rows that the point violates, drops those that have long had no price, and makes some passes.
// A repair scales the point up a little, which mends the many rows that it misses by a hair, and then sweeps
// over all C4s and gems and raises a vertex of each that is still too light.
#include <array>

#include "core/graph/subgraph.hpp"
#include "core/graph/twins.hpp"
#include "lp/dual_bound.hpp"
#include "lp/first_order/converge.hpp"
#include "lp/first_order/packing_lp.hpp"
#include "lp/first_order/weight_scale.hpp"
#include "paper/forbid/forbid_relaxation.hpp"
#include "paper/forbid/light_obstructions.hpp"

namespace ptolemaic {
namespace {

/// A repair scales the point by this, which spends half of `lp_gap`.
constexpr double stretch = 1 + lp_gap / 2;
constexpr int most_idle_rounds = 3;

/// The graph with each class of true twins as one vertex. No C4 or gem holds two twins, so the LP keeps its
/// optimum, and has far fewer rows.
struct TwinClasses {
  explicit TwinClasses(const Graph& whole)
      : class_of(!whole.traits().keeps_cliques ? first_vertices(whole.size()) : first_true_twins(whole)) {
    Vertices firsts;
    std::vector<double> weights;
    for (Vertex v = 0; v < whole.size(); ++v) {
      if (class_of[v] == v) {
        class_of[v] = firsts.size();
        firsts.push_back(v);
        weights.push_back(0);
      } else {
        class_of[v] = class_of[class_of[v]];
      }
      weights[class_of[v]] = add_down(weights[class_of[v]], whole.weight(v));
    }
    graph = induced(whole, firsts).graph;
    graph.set_weights(std::move(weights));
  }

  Vertices class_of;
  Graph graph;
};

struct PricedObstruction {
  [[nodiscard]] std::span<const Vertex> vertices() const {
    return {padded.begin(), std::ranges::find(padded, none)};
  }

  std::array<Vertex, 5> padded{none, none, none, none, none};
  float price = 0;
  int idle_rounds = 0;
};

class ForbidFirstOrder {
 public:
  /// The prices add up to the optimum, which is at most the `ceiling`. So a weight above that is never used
  /// up, and may be capped.
  ForbidFirstOrder(const Graph& graph, double ceiling, const LpSettings& settings)
      : weights_(graph.weights()),
        twins_(graph),
        settings_(settings),
        scale_(2 * ceiling),
        lp_(scale_.applied_to(twins_.graph.weights())),
        point_(twins_.graph.size()) {}

  void advance() {
    renew_rows();
    PackingRows rows;
    std::vector<float> prices;
    for (const PricedObstruction& row : rows_) {
      rows.columns.add_row(row.vertices());
      rows.limits.push_back(static_cast<float>(row.vertices().size() - 1));  // The most that may be kept.
      prices.push_back(row.price);
    }
    const auto block = lp_.add(rows, prices);
    make_round(lp_, settings_.threads);
    prices = PackingLp::prices(block);
    lp_.remove(block);
    for (std::size_t row = 0; row < rows_.size(); ++row) rows_[row].price = prices[row];
    std::ranges::transform(lp_.values(), point_.begin(), [](float kept) { return 1.0 - kept; });
  }

  void improve(ForbidRelaxation& best) {
    best.lower_bound = std::max(best.lower_bound, safe_bound());
    const std::optional<std::vector<double>> of_classes = repaired();
    if (!of_classes) return;
    std::vector<double> point = picked(*of_classes, twins_.class_of);
    const double value = value_at(weights_, point);
    if (value >= best.value) return;
    best.point = std::move(point);
    best.value = value;
  }

 private:
  void renew_rows() {
    for (PricedObstruction& row : rows_) row.idle_rounds = row.price > 0 ? 0 : row.idle_rounds + 1;
    std::erase_if(rows_, [&](const PricedObstruction& row) { return row.idle_rounds > most_idle_rounds; });
    const auto known = std::ssize(rows_);
    for (const Vertices& found :
         light_small_obstructions(twins_.graph, point_, 1 / stretch, settings_.budget))
      std::ranges::copy(found, rows_.emplace_back().padded.begin());
    std::ranges::sort(rows_.begin() + known, rows_.end(), {}, &PricedObstruction::padded);
    std::ranges::inplace_merge(rows_, rows_.begin() + known, {}, &PricedObstruction::padded);
    const auto are_equal = [](const PricedObstruction& a, const PricedObstruction& b) {
      return a.padded == b.padded;
    };
    rows_.erase(std::unique(rows_.begin(), rows_.end(), are_equal), rows_.end());
  }

  [[nodiscard]] double safe_bound() const {
    DualBound bound(twins_.graph.size());
    for (const PricedObstruction& row : rows_) {
      bound.add_row(scale_.unit * row.price, 1);
      for (const Vertex v : row.vertices()) bound.add_term(v, 1);
    }
    return bound.value(twins_.graph.weights());
  }

  /// Nothing if the budget runs out.
  [[nodiscard]] std::optional<std::vector<double>> repaired() const {
    std::vector<double> point = point_;
    for (double& x : point) x = std::min(1.0, std::round(x * stretch * point_grid) / point_grid);
    // A vertex of high degree is likely to mend other rows too.
    const auto cost_of_raising = [&](Vertex v) { return twins_.graph.weight(v) / twins_.graph.degree(v); };
    const auto raise = [&](std::span<const Vertex> obstruction) {
      double missing = 1;
      for (const Vertex v : obstruction) missing -= point[v];
      point[std::ranges::min(obstruction, {}, cost_of_raising)] += missing;
    };
    if (!sweep_light_obstructions(twins_.graph, point, 1, raise, settings_.budget)) return std::nullopt;
    return point;
  }

  const std::vector<double>& weights_;
  TwinClasses twins_;
  const LpSettings& settings_;
  WeightScale scale_;
  PackingLp lp_;
  std::vector<PricedObstruction> rows_;  ///< Sorted.
  std::vector<double> point_;
};

}  // namespace

void solve_by_first_order(const Graph& graph, ForbidRelaxation& best, const LpSettings& settings,
                          const std::function<bool(const ForbidRelaxation&)>& is_enough) {
  ForbidFirstOrder method(graph, best.value, settings);
  converge(method, best, settings.budget, is_enough);
}

}  // namespace ptolemaic
