#include "solve/mesh/message_passing.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/evidence/proof.hpp"
#include "core/support/parallel.hpp"

namespace ptolemaic {
namespace {

/// In mean weights. On a mesh, ending ten times as warm loses 1% of the bound, and the first temperature
/// matters little.
constexpr double first_temperature = 0.03;
constexpr double last_temperature = 0.0005;
constexpr double first_price = 0.5;
/// The beliefs are made afresh at each temperature, which costs about three sweeps.
constexpr int temperatures = 12;
constexpr int most_sweeps_per_temperature = 200;
/// An edge goes this many times as far as would make its ends agree. Slow, wide disagreements then fade
/// sooner.
constexpr double over_relaxation = 1.5;
/// The vertices are cut into this many ranges, whose inner edges are updated in parallel. It is fixed, so
/// that threads change nothing.
constexpr std::size_t ranges = 8;
/// Beliefs are kept above this, since arithmetic near the end of the doubles' range is slow.
constexpr double least_belief = 1e-60;

class MessagePassing {
 public:
  using SharedPart = NeighbourhoodModel::SharedPart;

  MessagePassing(NeighbourhoodModel& model, const Graph& graph, double price, unsigned threads)
      : model_(model),
        graph_(graph),
        threads_(threads),
        beliefs_(model.prices_paid().items().size()),
        price_(price) {
    for (const SharedPart& part : model.shared_parts()) {
      const std::size_t range = range_of(part.ends[0]);
      (range == range_of(part.ends[1]) ? inner_edges_[range] : edges_between_ranges_).push_back(part);
    }
  }

  void set_temperature(double temperature) {
    temperature_ = temperature;
    for_each_vertex([&](Vertex v, std::size_t /*range*/) { set_beliefs(v); });
  }

  void sweep_edges() {
    parallel_for(ranges, threads_, [&](std::size_t range, unsigned /*worker*/) {
      for (const SharedPart& part : inner_edges_[range]) match_marginals(part);
    });
    for (const SharedPart& part : edges_between_ranges_) match_marginals(part);
  }

  /// Twice the Newton step for transfers that stand still, since they answer by taking most of it back.
  void move_price() {
    const auto [mean, variance] = moments_of_prices_paid();
    const double step = std::max(std::clamp(2 * mean / variance, -1.0, 1.0), -price_ / temperature_);
    price_ += temperature_ * step;

    std::array<double, largest_neighbourhood> factors{};  // By the prices paid, plus one.
    for (std::size_t i = 0; i < factors.size(); ++i)
      factors[i] = std::exp(step * (1 - static_cast<double>(i)));
    for_each_vertex([&](Vertex v, std::size_t /*range*/) {
      const std::span<double> beliefs = beliefs_of(v);
      const std::span<const std::int8_t> paid = model_.prices_paid()[v];
      for (std::size_t state = 0; state < beliefs.size(); ++state) {
        if (paid[state] == NeighbourhoodModel::barred) continue;
        beliefs[state] = std::max(least_belief * least_belief, beliefs[state] * factors[paid[state] + 1]);
      }
    });
  }

  [[nodiscard]] double price() const { return price_; }

 private:
  struct Moments {
    double mean = 0;
    double variance = 0;
  };

  [[nodiscard]] std::size_t range_of(Vertex v) const { return std::size_t{v} * ranges / graph_.size(); }

  template <typename Visit>
  void for_each_vertex(Visit visit) {
    parallel_for(ranges, threads_, [&](std::size_t range, unsigned /*worker*/) {
      const auto first = static_cast<Vertex>((range * graph_.size() + ranges - 1) / ranges);
      for (Vertex v = first; v < graph_.size() && range_of(v) == range; ++v) visit(v, range);
    });
  }

  std::span<double> beliefs_of(Vertex v) {
    return std::span(beliefs_).subspan(model_.prices_paid().start(v), model_.prices_paid()[v].size());
  }

  void set_beliefs(Vertex v) {
    thread_local std::vector<double> costs;
    model_.find_costs(v, graph_.weight(v), price_, model_.transfers().items(), costs);
    const double least = std::ranges::min(costs);
    std::ranges::transform(costs, beliefs_of(v).begin(), [&](double cost) {
      if (cost == infinity) return 0.0;
      return std::max(least_belief, std::exp(std::max(-200.0, (least - cost) / temperature_)));
    });
  }

  void match_marginals(const SharedPart& part) {
    const std::span<double> transfers = model_.transfers()[part.edge];
    thread_local std::array<std::vector<double>, 2> marginals;
    std::array<double, 2> totals{};
    for (const std::size_t end : {0U, 1U}) {
      const std::span<const double> beliefs = beliefs_of(part.ends[end]);
      marginals[end].assign(transfers.size(), least_belief);
      double* const sums = marginals[end].data();
      const std::uint16_t* const projected = part.projections[end]->data();
      for (std::size_t state = 0; state < beliefs.size(); ++state) sums[projected[state]] += beliefs[state];
      totals[end] = std::accumulate(marginals[end].begin(), marginals[end].end(), 0.0);
    }
    // Each marginal gives its place to the factor by which that end's beliefs change.
    for (std::size_t state = 0; state < transfers.size(); ++state) {
      const double ratio = marginals[0][state] * totals[1] / (marginals[1][state] * totals[0]);
      const float step = static_cast<float>(over_relaxation / 2) *
                         std::log(static_cast<float>(std::clamp(ratio, 1e-6, 1e6)));
      const double factor = std::exp(step);
      transfers[state] += temperature_ * step;
      marginals[0][state] = 1 / (factor * totals[0]);
      marginals[1][state] = factor / totals[1];
    }
    for (const std::size_t end : {0U, 1U}) {
      const std::span<double> beliefs = beliefs_of(part.ends[end]);
      const double* const factors = marginals[end].data();
      const std::uint16_t* const projected = part.projections[end]->data();
      for (std::size_t state = 0; state < beliefs.size(); ++state)
        beliefs[state] *= factors[projected[state]];
    }
  }

  /// Of the sum over all vertices, if each drew a state from its beliefs.
  Moments moments_of_prices_paid() {
    std::array<Moments, ranges> of_ranges{};
    for_each_vertex([&](Vertex v, std::size_t range) {
      const std::span<const double> beliefs = beliefs_of(v);
      const std::span<const std::int8_t> paid = model_.prices_paid()[v];
      double total = 0;
      double sum = 0;
      double sum_of_squares = 0;
      for (std::size_t state = 0; state < beliefs.size(); ++state) {
        total += beliefs[state];
        sum += beliefs[state] * paid[state];
        sum_of_squares += beliefs[state] * paid[state] * paid[state];
      }
      const double mean = sum / total;
      of_ranges[range].mean += mean;
      of_ranges[range].variance += sum_of_squares / total - mean * mean;
    });
    Moments all{.variance = 1e-9};
    for (const Moments& own : of_ranges)
      all = {.mean = all.mean + own.mean, .variance = all.variance + own.variance};
    return all;
  }

  NeighbourhoodModel& model_;
  const Graph& graph_;
  unsigned threads_;
  std::array<std::vector<SharedPart>, ranges> inner_edges_;
  std::vector<SharedPart> edges_between_ranges_;
  std::vector<double> beliefs_;  ///< Laid out as the model's `prices_paid`. 0 for a barred state.
  double price_;
  double temperature_ = 0;
};

}  // namespace

double pass_messages(NeighbourhoodModel& model, const Graph& graph, double mean_weight, const Budget& budget,
                     unsigned threads) {
  MessagePassing messages(model, graph, first_price * mean_weight, threads);
  for (int step = 0; step < temperatures && !budget.spent(); ++step) {
    const Budget share = budget.share(1.0 / (temperatures - step));
    messages.set_temperature(mean_weight * first_temperature *
                             std::pow(last_temperature / first_temperature, step / (temperatures - 1.0)));
    for (int sweep = 0; sweep < most_sweeps_per_temperature && !share.spent(); ++sweep) {
      messages.sweep_edges();
      if (sweep % 2 == 1) messages.move_price();
    }
  }
  return messages.price();
}

}  // namespace ptolemaic
