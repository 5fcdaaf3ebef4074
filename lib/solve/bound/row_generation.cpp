#include "solve/bound/row_generation.hpp"

#include <cmath>

#include "core/support/parallel.hpp"
#include "solve/bound/covering.hpp"
#include "solve/separators/separator.hpp"

namespace ptolemaic {
namespace {

// Halving or doubling any of these moved the bound after one second on four medium networks by under 2%,
// except that twice the passes lost 8%.

/// The LP's step while rows are sought. A short one keeps the values steady enough to separate.
constexpr double exploring_step_length = 0.15;
/// Its step at the end of polishing. A long one leaves hardly any vertex overloaded.
constexpr double final_step_length = 6;
/// Passes of the LP between two searches for rows.
constexpr int passes_per_round = 20;
/// A family that finds fewer new rows than this for each attempt looks further, up to `most_effort`.
constexpr double least_rows_per_attempt = 0.1;
constexpr double most_effort = 30;
/// A family keeps this share of the work however badly it does, since its turn may come later.
constexpr double least_family_share = 0.06;

/// Rows are harder to find than to weigh, so finding them gets this many times the work.
constexpr double separation_per_lp_work = 4;
/// An estimate of the nanoseconds that a pass spends on one coefficient.
constexpr double work_per_entry = 2.5;
/// Fixed, so that the rows do not depend on the threads, and enough to keep a dozen of those busy.
constexpr std::size_t batches_per_family = 4;

class Generation {
 public:
  Generation(const Graph& graph, WeightedRows start, double goal, const BoundOptions& options)
      : graph_(graph),
        options_(options),
        unit_(std::ldexp(1.0, std::ilogb(goal))),
        lp_(scaled_weights(goal)),
        separators_(options.threads),
        best_(std::move(start)) {
    separators_[0] = all_separators(graph);
    families_.resize(separators_[0].size());
    for (std::size_t r = 0; r < best_.rows.size(); ++r)
      lp_.add(best_.rows[r], std::min(best_.multipliers[r], goal) / unit_);
  }

  WeightedRows run(double goal, double enough, const std::function<void(double)>& on_gain) {
    std::vector<std::pair<double, double>> history;  // Work, and the best value then.
    double reported = best_.value;
    while (best_.value <= enough) {
      if (options_.budget.less(polish_seconds()).spent()) {
        options_.on_timeout();
        break;
      }
      separate();
      solve(passes_per_round, exploring_step_length);
      const bool stalled = has_stalled(history, goal);
      if (stalled || (history.size() % 8 == 0 && estimate() > enough - 0.01 * goal)) polish(3);
      lp_.drop_idle_rows();
      on_gain(best_.value - std::exchange(reported, best_.value));
      if (stalled) break;
    }
    if (best_.value <= enough) polish(10);
    on_gain(best_.value - reported);
    return std::move(best_);
  }

 private:
  struct Family {
    double share = 1.0 / 3;
    double effort = 1;
  };
  struct Batch {
    std::vector<Row> rows;
    double work = 0;
    double attempts = 0;
  };

  /// Relative to the goal, and kept within a range that the arithmetic can take.
  [[nodiscard]] std::vector<double> scaled_weights(double goal) const {
    std::vector<double> weights = graph_.weights();
    for (double& weight : weights) weight = std::max(std::min(weight, goal) / unit_, 1e-30);
    return weights;
  }

  [[nodiscard]] double pass_work() const {
    return work_per_entry * static_cast<double>(lp_.length() + 4 * lp_.rows().size() + 2 * graph_.size());
  }
  [[nodiscard]] double polish_seconds() const { return 10 * passes_per_round * seconds_per_pass_; }
  [[nodiscard]] double estimate() const {
    return std::inner_product(graph_.weights().begin(), graph_.weights().end(), lp_.values().begin(), 0.0);
  }

  bool has_stalled(std::vector<std::pair<double, double>>& history, double goal) const {
    constexpr std::size_t least_rounds = 30;
    history.emplace_back(work_, lp_value_);
    const auto earlier = std::ranges::lower_bound(history, std::pair(work_ * 2 / 3, 0.0));
    const double gap = std::max(goal - best_.value, 1e-6 * goal);
    return history.size() >= least_rounds &&
           lp_value_ - std::prev(earlier)->second <= options_.least_progress * gap;
  }

  void solve(int passes, double step_length) {
    const double started = now();
    int done = 0;
    for (; done < passes && (done == 0 || !options_.budget.spent()); ++done) lp_.pass(step_length);
    seconds_per_pass_ = (now() - started) / done;
    work_ += done * pass_work();
    const double value = lp_.bound() * unit_;
    lp_value_ = std::max(lp_value_, value);
    if (value <= best_.value) return;
    best_ = {.value = value};
    for (std::size_t r = 0; r < lp_.rows().size(); ++r) {
      if (lp_.multipliers()[r] <= 0) continue;
      best_.rows.push_back(lp_.rows()[r]);
      best_.multipliers.push_back(lp_.multipliers()[r] * unit_);
    }
  }

  /// Lengthens the step by degrees, which settles the multipliers.
  void polish(int stages) {
    for (int stage = 1; stage <= stages && !options_.budget.spent(); ++stage) {
      solve(passes_per_round, exploring_step_length *
                                  std::pow(final_step_length / exploring_step_length, 1.0 * stage / stages));
    }
  }

  void separate() {
    constexpr double least_work_per_vertex = 2000;
    const double work = std::max(separation_per_lp_work * passes_per_round * pass_work(),
                                 least_work_per_vertex * graph_.size());
    std::vector<const Row*> tight;
    for (std::size_t r = 0; r < lp_.rows().size(); ++r) {
      if (lp_.multipliers()[r] > 0 && lp_.rows()[r].vertices.size() <= largest_rank_row)
        tight.push_back(&lp_.rows()[r]);
    }
    std::vector<Batch> batches(batches_per_family * families_.size());
    parallel_for(batches.size(), options_.threads, [&](std::size_t index, unsigned worker) {
      if (separators_[worker].empty()) separators_[worker] = all_separators(graph_);
      const std::size_t family = families_.size() - 1 - index / batches_per_family;
      const Target target{lp_.values(), tight, families_[family].effort};
      Random random(seed_for(options_.seed, batches_made_ + index));
      Batch& batch = batches[family * batches_per_family + index % batches_per_family];
      for (double checked = 0; batch.work < work * families_[family].share / batches_per_family;
           ++batch.attempts) {
        batch.work +=
            separators_[worker][family]->attempt(target, random.below(graph_.size()), random, batch.rows);
        if (batch.work > checked + 1e6 && (checked = batch.work, options_.budget.spent())) break;
      }
    });
    batches_made_ += batches.size();
    collect(batches);
  }

  /// Adds the rows, and moves work to the families whose rows cut deepest for their cost.
  void collect(std::vector<Batch>& batches) {
    std::vector<double> yields;
    for (Family& family : families_) {
      double depth = 0;
      double work = 1;
      double attempts = 0;
      double added = 0;
      for (Batch& batch :
           std::span(batches).subspan(yields.size() * batches_per_family, batches_per_family)) {
        work += batch.work;
        attempts += batch.attempts;
        for (Row& row : batch.rows) {
          const double own_depth = row.depth(lp_.values());
          if (!lp_.add(std::move(row))) continue;
          depth += own_depth;
          ++added;
        }
      }
      work_ += work;
      family.effort = std::clamp(family.effort * (added < least_rows_per_attempt * attempts ? 1.1 : 0.97),
                                 1.0, most_effort);
      yields.push_back(std::sqrt(depth / work));
    }
    const double total = std::accumulate(yields.begin(), yields.end(), 0.0);
    for (std::size_t i = 0; total > 0 && i < families_.size(); ++i) {
      families_[i].share = 0.7 * families_[i].share + 0.3 * std::max(least_family_share, yields[i] / total);
    }
  }

  const Graph& graph_;
  const BoundOptions& options_;
  double unit_;
  CoveringLp lp_;
  std::vector<std::vector<std::unique_ptr<Separator>>> separators_;  ///< A set for each worker.
  std::vector<Family> families_;
  WeightedRows best_;
  double lp_value_ =
      0;  ///< The best that the LP has proven, which at first is less than the rows it began with.
  std::uint64_t batches_made_ = 0;
  double work_ = 0;
  double seconds_per_pass_ = 0;
};

}  // namespace

WeightedRows generate_rows(const Graph& graph, WeightedRows start, double goal, double enough,
                           const BoundOptions& options, const std::function<void(double)>& on_gain) {
  if (goal <= 0 || start.value > enough) return start;
  return Generation(graph, std::move(start), goal, options).run(goal, enough, on_gain);
}

}  // namespace ptolemaic
