#include "solve/search/annealer.hpp"

#include <bit>
#include <cmath>

namespace ptolemaic {
namespace {

// Temperatures, as shares of the mean and of a low weight among the deleted vertices.
constexpr double hot = 0.55;
constexpr double cold = 0.06;
constexpr double low_quantile = 0.25;
/// A vertex whose last try lost more temperatures than this is asked less often.
constexpr double hopeless = 3;
constexpr double spread = 8;

}  // namespace

std::vector<double> whole_costs(const Graph& graph, double ceiling) {
  const double top = std::min(std::ranges::max(graph.weights()), ceiling > 0 ? 2 * ceiling : infinity);
  // A power of two keeps whole weights in proportion.
  const int shift = 50 - static_cast<int>(std::bit_width(graph.size())) - std::ilogb(top);
  std::vector<double> costs;
  costs.reserve(graph.size());
  for (const double weight : graph.weights()) {
    costs.push_back(std::max(1.0, std::round(std::ldexp(std::min(weight, top), shift))));
  }
  return costs;
}

Annealer::Annealer(const Graph& graph, const Flags& start, std::uint64_t seed)
    : graph_(graph),
      costs_(whole_costs(graph, weight_of(graph, start))),
      kept_(graph, costs_, seed),
      random_(seed + 1),
      last_loss_(graph.size()),
      is_flipped_(graph.size()) {
  kept_.grow(listed(start, false));
  best_ = kept_.deleted();
}

Flags Annealer::cool(const Cooling& cooling, const Flags* movable) {
  waiting_ = listed(kept_.deleted());
  if (movable != nullptr) std::erase_if(waiting_, [&](Vertex v) { return !(*movable)[v]; });
  if (waiting_.empty()) return best_;

  std::vector<double> costs = picked(costs_, waiting_);
  std::ranges::sort(costs);
  const double last =
      cold * costs[static_cast<std::size_t>(low_quantile * static_cast<double>(costs.size()))];
  const double melting =
      hot * std::accumulate(costs.begin(), costs.end(), 0.0) / static_cast<double>(costs.size());
  const double first = last * std::pow(melting / last, cooling.heat);

  const double seconds = cooling.budget.seconds_left();
  const auto work_done = [&] { return kept_.work() + skipped_; };
  const std::uint64_t work_before = work_done();
  const auto stride = static_cast<std::uint64_t>(std::clamp(cooling.work / 64, 1.0, 1e5));
  while (!cooling.budget.spent() && !waiting_.empty()) {
    double done = static_cast<double>(work_done() - work_before) / cooling.work;
    // The clock takes over only once it is clearly ahead, so that a run with time to spare is reproducible.
    const double by_clock = cooling.budget.limited() ? 1 - cooling.budget.seconds_left() / seconds : 0;
    if (by_clock > done + 0.02) done = by_clock;
    if (done >= 1) break;
    sweep_on(first * std::pow(last / first, done), work_done() + stride);
  }
  return best_;
}

void Annealer::sweep_on(double temperature, std::uint64_t until_work) {
  while (kept_.work() + skipped_ < until_work && !waiting_.empty()) {
    if (++next_slot_ >= waiting_.size()) next_slot_ = 0;
    try_return(next_slot_, temperature);
  }
}

void Annealer::try_return(std::size_t slot, double temperature) {
  const Vertex v = waiting_[slot];
  const double hopelessness = last_loss_[v] / (hopeless * temperature);
  if (hopelessness > 1 && random_.unit() * std::min(hopelessness * hopelessness, 256.0) > 1) {
    skipped_ += 4;
    return;
  }
  const double allowed = costs_[v] - temperature * std::log(1 - random_.unit());
  // Always evicting the lightest set would trap a weighted search: any set within the allowance may go.
  const Vertices& evicted = kept_.eviction_for(v, {allowed, spread * allowed});
  double cost = 0;
  for (const Vertex u : evicted) cost += costs_[u];
  last_loss_[v] = static_cast<float>(cost - costs_[v]);
  if (cost > allowed) return;

  for (const Vertex u : evicted) {
    kept_.erase(u);
    flip(u);
    last_loss_[u] = 0;
    waiting_.push_back(u);
  }
  kept_.insert(v);
  flip(v);
  waiting_[slot] = waiting_.back();
  waiting_.pop_back();
  excess_ += cost - costs_[v];
  keep_if_best();
}

void Annealer::flip(Vertex v) {
  if (!std::exchange(is_flipped_[v], 1)) flipped_.push_back(v);
}

void Annealer::keep_if_best() {
  if (excess_ > 0) return;
  excess_ = 0;
  for (const Vertex v : flipped_) {
    best_[v] = kept_.contains(v) ? 0 : 1;
    is_flipped_[v] = 0;
  }
  flipped_.clear();
}

}  // namespace ptolemaic
