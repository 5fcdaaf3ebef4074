#include "solve/bound/separation.hpp"

#include <cmath>

#include "core/support/parallel.hpp"
#include "solve/classes/class_rules.hpp"

namespace ptolemaic {
namespace {

/// A family that finds fewer new rows than this for each attempt looks further, up to `most_effort`.
/// On a dense social network, looking further only below 0.1 lost 5% of the bound.
constexpr double least_rows_per_attempt = 0.5;
constexpr double most_effort = 300;
/// A family keeps this share of the work however badly it does, since it may do well later.
constexpr double least_share = 0.02;
/// How much of a family's record lasts from one round to the next.
constexpr double memory = 0.7;
/// Fixed, so that the rows do not depend on the threads, and enough to keep a dozen of those busy.
constexpr double batches_per_family = 8;
/// A cover slows every later pass, and is charged this much for each entry. A fifth of it gave bounds up to
/// 1% lower.
constexpr double cover_work_per_entry = 2000;
/// On a large graph a cover costs as much as many rounds of rows, which gain more at first. So the second
/// waits until its family has earned this share of its cost.
constexpr double first_cover_debt = 0.25;
/// Three were 1.5% lower on dense networks, and eight no higher.
constexpr std::size_t most_covers = 6;
/// An LP of more entries gets no further cover, which keeps it within about a gigabyte.
constexpr std::size_t most_entries_for_cover = 12'000'000;

double cost_of(const PricedCover& cover) {
  return cover.work + cover_work_per_entry * static_cast<double>(cover.cliques.columns.items().size());
}

}  // namespace

Separation::Separation(const Graph& graph, const PricedCover* first_cover, std::uint64_t seed)
    : graph_(graph),
      makes_covers_(first_cover != nullptr),
      seeds_(seed),
      families_(rules_for(graph).row_families().size() + 1) {
  if (makes_covers_) families_.back().credit = -first_cover_debt * cost_of(*first_cover);
}

double Separation::add_cuts(Relaxation& relaxation, double work, const Budget& budget, unsigned threads) {
  separators_.resize(std::max<std::size_t>(separators_.size(), threads));
  const TightRows tight = relaxation.tight_rows();
  std::vector<Batch> batches =
      plan_batches(work, makes_covers_ && relaxation.entries() <= most_entries_for_cover);
  parallel_for(batches.size(), threads, [&](std::size_t index, unsigned worker) {
    if (!budget.spent()) run(batches[index], relaxation.values(), tight, budget, worker);
  });
  collect(batches, relaxation);
  return std::transform_reduce(batches.begin(), batches.end(), 0.0, std::plus<>(), std::mem_fn(&Batch::work));
}

/// The families whose attempts are long come first, so that the threads end together.
std::vector<Separation::Batch> Separation::plan_batches(double work, bool with_cover) {
  std::vector<Batch> batches;
  for (std::size_t index = families_.size(); index-- > 0;) {
    const bool is_covers = index == cover_family();
    if (is_covers && !with_cover) continue;
    Family& family = families_[index];
    family.credit = std::min(family.credit, 0.0) + work * family.share;
    const double count =
        std::clamp(std::ceil(family.credit / family.attempt_work), 0.0, is_covers ? 1 : batches_per_family);
    for (int i = 0; i < count; ++i)
      batches.push_back({.family = index, .allowance = family.credit / count, .seed = seeds_.bits()});
  }
  return batches;
}

void Separation::run(Batch& batch, std::span<const double> values, const TightRows& tight,
                     const Budget& budget, unsigned worker) {
  constexpr double work_between_clock_readings = 1e6;
  Random random(batch.seed);
  if (batch.family == cover_family()) {
    batch.work = cost_of(
        batch.cover.emplace(graph_, order_to_cut_off(graph_, values, random), budget.share(cover_share)));
    batch.attempts = 1;
    return;
  }
  if (separators_[worker].empty()) separators_[worker] = all_separators(graph_);
  Separator& separator = *separators_[worker][batch.family];
  const Target target{.values = values,
                      .tight = tight,
                      .effort = families_[batch.family].effort,
                      .budget = budget.share(cover_share)};
  for (double next_reading = 0; batch.work < batch.allowance; ++batch.attempts) {
    batch.work += separator.attempt(target, random.below(graph_.size()), random, batch.rows);
    if (batch.work < next_reading) continue;
    if (budget.spent()) return;
    next_reading = batch.work + work_between_clock_readings;
  }
}

/// Adds the rows, and settles each family's account.
void Separation::collect(std::span<Batch> batches, Relaxation& relaxation) {
  struct Total {
    double work = 0;
    double attempts = 0;
    double rows = 0;
  };
  std::vector<Total> totals(families_.size());
  new_rows_.clear();
  values_before_cover_.clear();
  for (Batch& batch : batches) {
    Total& total = totals[batch.family];
    total.work += batch.work;
    total.attempts += batch.attempts;
    for (Row& row : batch.rows) {
      const double violation = row.violation(relaxation.values());
      if (!relaxation.add_row(std::move(row))) continue;
      new_rows_.push_back({batch.family, violation});
      ++total.rows;
    }
    if (!batch.cover) continue;
    if (relaxation.cover_count() >= most_covers) relaxation.drop_weakest_cover();
    relaxation.add_cover(std::move(*batch.cover));
    values_before_cover_ = relaxation.values();
  }
  for (std::size_t i = 0; i < families_.size(); ++i) {
    const Total& total = totals[i];
    if (total.attempts == 0) continue;
    Family& family = families_[i];
    family.credit -= total.work;
    family.attempt_work = total.work / total.attempts;
    family.work = memory * family.work + total.work;
    family.gain *= memory;
    const bool are_rows_scarce = total.rows < least_rows_per_attempt * total.attempts;
    family.effort = std::clamp(family.effort * (are_rows_scarce ? 1.1 : 0.97), 1.0, most_effort);
  }
}

void Separation::learn(const Relaxation& relaxation) {
  std::size_t row = relaxation.row_count() - new_rows_.size();
  for (const auto& [family, violation] : new_rows_)
    families_[family].gain += violation * relaxation.multiplier(row++);
  if (!values_before_cover_.empty())
    families_[cover_family()].gain += relaxation.gain_of_newest_cover(values_before_cover_);
  const auto yield = [](const Family& family) { return family.gain / (family.work + 1); };
  double total = 0;
  for (const Family& family : families_) total += yield(family);
  if (total == 0) return;
  for (Family& family : families_) {
    if (family.work > 0) family.share = std::max(least_share, yield(family) / total);
  }
}

}  // namespace ptolemaic
