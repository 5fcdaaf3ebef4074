#include "solve/search/annealer.hpp"

#include <bit>
#include <cmath>

#include "core/support/radix_sort.hpp"
#include "solve/classes/class_rules.hpp"

namespace ptolemaic {
namespace {

// Halving or doubling any of these gave answers up to 0.4% heavier on four benchmark graphs, and none clearly
// lighter.

/// The temperature at full heat, as a share of the mean weight of the deleted vertices.
constexpr double melting_temperature = 0.55;
/// The temperature at the end, as a share of a low weight among them: the one at `low_quantile`.
constexpr double final_temperature = 0.06;
constexpr double low_quantile = 0.25;
/// A vertex is retried less often once its last move would have cost more than this many times the
/// temperature. Such moves are almost always rejected, and testing them is most of the work.
constexpr double backoff_threshold = 3;
/// Equal weights allow many moves that cost nothing. Spread weights do not, and need up to this much more
/// heat to move at all: on three weighted graphs the best heat was about 0.8, where it was 0.3 to 0.5 without
/// weights.
constexpr double heat_for_spread = 0.4;
/// When a vertex leaves, this share of its cost comes off the last loss of each neighbour, which may now fit.
/// Without that, a vertex that has backed off sleeps through its chance: a disk graph ends 1% heavier. From
/// 0.25 to 1 does as well.
constexpr double eviction_relief = 0.5;
/// `Pricing::spread`, in allowances. It is large enough that chance, not weight, chooses among the allowed
/// evictions.
constexpr double eviction_spread = 8;

/// The search's data for fewer vertices stay in the cache, in any order.
constexpr std::size_t least_size_to_renumber = 10'000;

/// Depth first through the kept graph, with each deleted vertex beside its first kept neighbour. A path of a
/// kept tree, and what hangs on it, then lie together in memory, which makes a sweep up to twice as quick.
std::optional<Subgraph> along_kept_trees(const Graph& graph, const Flags& deleted) {
  if (graph.size() < least_size_to_renumber) return std::nullopt;
  Vertices order;
  Flags is_placed(graph.size());
  const auto place = [&](Vertex v) {
    const bool is_new = std::exchange(is_placed[v], 1) == 0;
    if (is_new) order.push_back(v);
    return is_new;
  };
  Vertices pending;
  for (Vertex root = 0; root < graph.size(); ++root) {
    for (pending.push_back(root); !pending.empty();) {
      const Vertex v = pending.back();
      pending.pop_back();
      if (!place(v) || deleted[v]) continue;
      for (const Vertex u : graph.neighbours(v)) {
        if (deleted[u]) {
          place(u);
        } else if (!is_placed[u]) {
          pending.push_back(u);
        }
      }
    }
  }
  return induced(graph, order);
}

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

double sweep_work(const Graph& graph, const Flags& deleted) {
  // Estimates in nanoseconds, on the scale of KeptGraph::work.
  constexpr double work_per_try = 600;
  constexpr double work_per_neighbour = 20;
  double work = work_per_try;
  for (const Vertex v : listed(deleted)) work += work_per_try + work_per_neighbour * graph.degree(v);
  return work;
}

Annealer::Annealer(const Graph& graph, const Flags& start, std::uint64_t seed)
    : renumbered_(along_kept_trees(graph, start)),
      graph_(renumbered_ ? renumbered_->graph : graph),
      costs_(whole_costs(graph_, weight_of(graph, start))),
      kept_(rules_for(graph).kept_graph(graph_, costs_, seed)),
      random_(seed + 1),
      last_loss_(graph.size()),
      is_flipped_(graph.size()) {
  kept_->grow(listed(renumbered_ ? picked(start, renumbered_->original) : start, false));
  best_ = kept_->deleted();
}

Flags Annealer::best() const {
  Flags answer = best_;
  if (renumbered_) renumbered_->write_back(best_, answer);
  return answer;
}

Flags Annealer::cool(const Cooling& cooling) {
  waiting_ = listed(kept_->deleted());
  if (waiting_.empty()) return best();

  std::vector<double> costs = picked(costs_, waiting_);
  const auto low =
      costs.begin() + static_cast<std::ptrdiff_t>(low_quantile * static_cast<double>(costs.size()));
  std::ranges::nth_element(costs, low);
  const double mean = std::accumulate(costs.begin(), costs.end(), 0.0) / static_cast<double>(costs.size());
  const double heat = std::min(1.0, cooling.heat + heat_for_spread * std::max(0.0, 1 - *low / mean));
  const double last = final_temperature * *low;
  const double first =
      std::max(last, mean * final_temperature * std::pow(melting_temperature / final_temperature, heat));

  const double seconds = cooling.budget.seconds_left();
  const auto work_done = [&] { return kept_->work() + skipped_; };
  const std::uint64_t work_before = work_done();
  const auto work_between_temperatures = static_cast<std::uint64_t>(std::clamp(cooling.work / 64, 1.0, 1e5));
  while (!cooling.budget.spent() && !waiting_.empty()) {
    double done = static_cast<double>(work_done() - work_before) / cooling.work;
    // The clock takes over only once it is clearly ahead, so that a run with time to spare is reproducible.
    const double by_clock = cooling.budget.limited() ? 1 - cooling.budget.seconds_left() / seconds : 0;
    if (by_clock > done + 0.02) done = by_clock;
    if (done >= 1) break;
    sweep_on(first + (last - first) * done, work_done() + work_between_temperatures);
  }
  return best();
}

void Annealer::sweep_on(double temperature, std::uint64_t until_work) {
  const double share_of_sweep = 1 / static_cast<double>(waiting_.size());
  for (; kept_->work() + skipped_ < until_work && !waiting_.empty(); sweeps_made_ += share_of_sweep) {
    // Backwards, since hubs come early in the order, and are the least likely to fit.
    if (--next_slot_ >= waiting_.size()) {
      next_slot_ = waiting_.size() - 1;
      if (renumbered_) radix_sort(waiting_, std::identity());
    }
    try_return(next_slot_, temperature);
  }
}

void Annealer::try_return(std::size_t slot, double temperature) {
  const Vertex v = waiting_[slot];
  const double backoff = last_loss_[v] / (backoff_threshold * temperature);
  if (backoff > 1 && random_.unit() * std::min(backoff * backoff, 256.0) > 1) {
    skipped_ += 4;
    return;
  }
  const double allowed = costs_[v] - temperature * std::log(1 - random_.unit());
  // Always evicting the lightest set would trap a weighted search: any set within the allowance may go.
  const Vertices& evicted = kept_->eviction_for(v, {allowed, eviction_spread * allowed});
  double cost = 0;
  for (const Vertex u : evicted) cost += costs_[u];
  last_loss_[v] = static_cast<float>(cost - costs_[v]);
  if (cost > allowed) return;

  for (const Vertex u : evicted) {
    kept_->erase(u);
    for (const Vertex w : graph_.neighbours(u))
      last_loss_[w] -= static_cast<float>(eviction_relief * costs_[u]);
    flip(u);
    last_loss_[u] = 0;
    waiting_.push_back(u);
  }
  kept_->insert(v);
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
    best_[v] = kept_->contains(v) ? 0 : 1;
    is_flipped_[v] = 0;
  }
  flipped_.clear();
}

}  // namespace ptolemaic
