#include "solve/bound/relaxation.hpp"

#include <cmath>

namespace ptolemaic {
namespace {

/// A row may go this many rounds without a multiplier before it is dropped.
constexpr int most_idle_rounds = 6;

/// On the scale of a Separator's work.
constexpr double pass_work_per_entry = 1.5;

}  // namespace

Relaxation::Relaxation(const Graph& graph, double ceiling)
    : graph_(graph), scale_(ceiling), lp_(scale_.applied_to(graph.weights())), values_(graph.size()) {}

bool Relaxation::add_row(Row row, double multiplier) {
  if (!digests_.insert(row.digest()).second) return false;
  pool_.push_back({.row = std::make_shared<const Row>(std::move(row)),
                   .multiplier = std::min(2.0, multiplier / scale_.unit)});
  has_pool_changed_ = true;
  return true;
}

void Relaxation::add_cover(PricedCover cover) {
  std::vector<float> prices;
  for (const double price : std::exchange(cover.first_prices, {}))
    prices.push_back(static_cast<float>(std::min(2.0, price / scale_.unit)));
  const auto block = lp_.add(cover.cliques, prices);
  covers_.push_back({.cover = std::make_shared<const PricedCover>(std::move(cover)), .block = block});
}

Relaxation Relaxation::restarted() const {
  Relaxation copy(graph_, scale_.ceiling);
  for (const PooledRow& pooled : pool_) {
    if (pooled.multiplier > 0) copy.pool_.push_back({.row = pooled.row});
  }
  copy.has_pool_changed_ = !copy.pool_.empty();
  for (const PooledCover& pooled : covers_)
    copy.covers_.push_back({.cover = pooled.cover, .block = copy.lp_.add(pooled.cover->cliques)});
  return copy;
}

void Relaxation::drop_idle_rows() {
  for (PooledRow& pooled : pool_) pooled.idle_rounds = pooled.multiplier > 0 ? 0 : pooled.idle_rounds + 1;
  const auto dropped = std::erase_if(pool_, [&](const PooledRow& pooled) {
    return pooled.idle_rounds > most_idle_rounds && digests_.erase(pooled.row->digest()) > 0;
  });
  has_pool_changed_ = has_pool_changed_ || dropped > 0;
}

void Relaxation::drop_weakest_cover() {
  const auto weakest = std::ranges::min_element(covers_, {}, [](const PooledCover& pooled) {
    const std::vector<float> prices = PackingLp::prices(pooled.block);
    return std::accumulate(prices.begin(), prices.end(), 0.0);
  });
  lp_.remove(weakest->block);
  covers_.erase(weakest);
}

/// The row a x >= b is a k <= (the sum of a) - b.
void Relaxation::lay_out_pool() {
  if (pool_block_) lp_.remove(*pool_block_);
  PackingRows rows;
  std::vector<float> prices;
  for (const auto& [row, multiplier, idle_rounds] : pool_) {
    rows.columns.add_row(row->vertices);
    rows.coefficients.insert(rows.coefficients.end(), row->coefficients.begin(), row->coefficients.end());
    rows.limits.push_back(
        static_cast<float>(std::reduce(row->coefficients.begin(), row->coefficients.end()) - row->at_least));
    prices.push_back(static_cast<float>(multiplier));
  }
  pool_block_ = lp_.add(rows, prices);
  has_pool_changed_ = false;
}

void Relaxation::iterate(std::size_t passes, double balance, unsigned threads) {
  if (has_pool_changed_) lay_out_pool();
  lp_.iterate(passes, balance, threads);
  std::ranges::transform(lp_.values(), values_.begin(), [](float kept) { return 1.0 - kept; });
  if (pool_block_) {
    const std::vector<float> prices = PackingLp::prices(*pool_block_);
    for (std::size_t row = 0; row < pool_.size(); ++row) pool_[row].multiplier = prices[row];
  }
}

void Relaxation::solve(std::size_t passes, double balance, unsigned threads) {
  iterate(passes, balance, threads);
  if (bound() > best_.bound) best_ = snapshot();
}

Relaxation::Snapshot Relaxation::snapshot() const {
  Snapshot snapshot{.bound = bound(), .covers = covers_};
  for (const PooledRow& pooled : pool_) {
    if (pooled.multiplier > 0) snapshot.rows.push_back(pooled);
  }
  for (PooledCover& pooled : snapshot.covers) pooled.prices = PackingLp::prices(pooled.block);
  return snapshot;
}

WeightedRows Relaxation::rows_of(const Snapshot& snapshot) const {
  WeightedRows found;
  for (const PooledRow& pooled : snapshot.rows) {
    found.rows.push_back(*pooled.row);
    found.multipliers.push_back(scale_.unit * pooled.multiplier);
  }
  for (const PooledCover& pooled : snapshot.covers) {
    std::vector<double> prices(pooled.prices.begin(), pooled.prices.end());
    for (double& price : prices) price *= scale_.unit;
    pooled.cover->add_row(prices, graph_.size(), found);
  }
  found.value = value_of(found, graph_.weights());
  return found;
}

TightRows Relaxation::tight_rows() const {
  TightRows tight;
  for (const PooledRow& pooled : pool_) {
    if (pooled.multiplier > 0) tight.add(*pooled.row);
  }
  return tight;
}

double Relaxation::gain_of_newest_cover(std::span<const double> values) const {
  const std::vector<float> prices = PackingLp::prices(covers_.back().block);
  WeightedRows priced;
  covers_.back().cover->add_row(std::vector<double>(prices.begin(), prices.end()), graph_.size(), priced);
  return priced.rows.empty()
             ? 0
             : scale_.unit * priced.multipliers[0] * std::max(0.0, priced.rows[0].violation(values));
}

double Relaxation::pass_work() const {
  return pass_work_per_entry * static_cast<double>(lp_.entries() + graph_.size());
}

}  // namespace ptolemaic
