#include "solve/bound/row_generation.hpp"

#include <cmath>

#include "core/support/parallel.hpp"
#include "lp/dual_bound.hpp"
#include "solve/bound/covering.hpp"
#include "solve/classes/class_rules.hpp"
#include "solve/separators/separator.hpp"

namespace ptolemaic {
namespace {

/// The LP's step while rows are sought. A short one keeps the values steady enough to separate.
constexpr double exploring_step_length = 0.1;
/// Its step at the end of polishing. A long one leaves hardly any vertex overloaded.
constexpr double final_step_length = 6;
/// Passes of the LP between two searches for rows.
constexpr int passes_per_round = 20;
/// A family that finds fewer new rows than this for each attempt looks further, up to `most_effort`.
/// On a dense social network, looking further only below 0.1 lost 5% of the bound.
constexpr double least_rows_per_attempt = 0.5;
constexpr double most_effort = 300;
/// A family keeps this share of the work however badly it does, since its turn may come later.
constexpr double least_family_share = 0.06;

/// A tree gains about a third of a vertex each time that it doubles, whatever the gap. This is that for the
/// last third of its work.
constexpr double tree_gain = 0.15;

/// How much of a family's record lasts from one round to the next.
constexpr double memory = 0.8;

/// Rows are harder to find than to weigh, so finding them gets up to this many times the work. The first
/// rounds, in which rows abound, give it less.
constexpr double separation_per_lp_work = 10;
/// An estimate of the nanoseconds that a pass spends on one coefficient.
constexpr double work_per_entry = 2.5;
/// Fixed, so that the rows do not depend on the threads, and enough to keep a dozen of those busy.
constexpr double batches_per_family = 4;

}  // namespace

class RowGeneration::State {
 public:
  State(const Graph& graph, WeightedRows start, double goal)
      : graph_(graph),
        goal_(goal),
        unit_(std::ldexp(1.0, std::ilogb(goal))),
        lp_(scaled_weights(goal)),
        best_(std::move(start)) {
    for (std::size_t r = 0; r < best_.rows.size(); ++r)
      lp_.add(best_.rows[r], std::min(best_.multipliers[r], goal) / unit_);
  }

  bool advance(double enough, const BoundOptions& options, const std::function<void(double)>& on_gain) {
    options_ = options;
    separators_.resize(std::max<std::size_t>(separators_.size(), options.threads));
    for (bool stalled = false; best_.value <= enough && !stalled;) {
      if (options_.budget.spent() ||
          (options_.keeps_time_to_finish && options_.budget.less(seconds_to_finish()).spent()))
        return false;
      const double before = best_.value;
      separate();
      solve(passes_per_round, exploring_step_length);
      share_by_gain();
      stalled = has_stalled();
      if (stalled || (history_.size() % 8 == 0 && estimate() > enough - 0.01 * goal_)) polish(3);
      lp_.drop_idle_rows();
      on_gain(best_.value - before);
    }
    return true;
  }

  WeightedRows finish(double enough, const Budget& budget) {
    options_.budget = budget;
    if (best_.value <= enough && !history_.empty()) polish(10);
    return std::move(best_);
  }

  [[nodiscard]] double value() const { return best_.value; }
  [[nodiscard]] double seconds_to_finish() const {
    constexpr double seconds_per_step = 4e-8;
    double steps = 0;
    for (const Row& row : best_.rows) steps += static_cast<double>(row.steps);
    return 10 * passes_per_round * seconds_per_pass_ + seconds_per_step * steps / options_.threads;
  }

 private:
  struct Family {
    double share = 0.25;
    double effort = 1;
    double credit = 0;  ///< Work that it may still do. One attempt can take that of several rounds.
    double attempt_work = 1;
    double work = 0;  ///< This and the gain fade from round to round.
    double gain = 0;
  };
  struct Batch {
    std::size_t family;
    double allowance;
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
  [[nodiscard]] double estimate() const {
    return std::inner_product(graph_.weights().begin(), graph_.weights().end(), lp_.values().begin(), 0.0);
  }

  bool has_stalled() {
    history_.emplace_back(work_, lp_value_);
    const auto earlier = std::ranges::lower_bound(history_, std::pair(work_ * 2 / 3, 0.0));
    const double gap = std::max(goal_ - best_.value, 1e-6 * goal_);
    // Rows gain by fits and starts. The further a tree would be from ending, the longer they get to show it.
    const double least_rounds =
        std::max(30.0, options_.vertex_weight > 0 ? 10 * std::pow(gap / options_.vertex_weight, 2) : 0);
    if (options_.least_progress == 0 || static_cast<double>(history_.size()) < least_rounds) return false;
    return lp_value_ - std::prev(earlier)->second <=
           std::max(tree_gain * options_.vertex_weight, options_.least_progress * gap);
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
    const double work =
        std::max(std::min(separation_per_lp_work, 2 + static_cast<double>(history_.size()) / 10) *
                     passes_per_round * pass_work(),
                 least_work_per_vertex * graph_.size());
    TightRows tight;
    for (std::size_t r = 0; r < lp_.rows().size(); ++r) {
      if (lp_.multipliers()[r] > 0) tight.add(lp_.rows()[r]);
    }
    std::vector<Batch> batches;
    for (std::size_t index = families_.size(); index-- > 0;) {
      Family& family = families_[index];
      if (history_.size() < rules_for(graph_).row_families()[index].first_round) continue;
      family.credit = std::min(family.credit, 0.0) + work * family.share;
      const double count =
          std::clamp(std::ceil(family.credit / family.attempt_work), 0.0, batches_per_family);
      batches.insert(batches.end(), static_cast<std::size_t>(count),
                     {index, family.credit / std::max(1.0, count)});
    }
    parallel_for(batches.size(), options_.threads, [&](std::size_t index, unsigned worker) {
      if (separators_[worker].empty()) separators_[worker] = all_separators(graph_);
      Batch& batch = batches[index];
      const std::size_t family = batch.family;
      const Target target{lp_.values(), tight, families_[family].effort};
      Random random(seed_for(options_.seed, batches_made_ + index));
      for (double checked = 0; batch.work < batch.allowance; ++batch.attempts) {
        batch.work +=
            separators_[worker][family]->attempt(target, random.below(graph_.size()), random, batch.rows);
        if (batch.work > checked + 1e6 && (checked = batch.work, options_.budget.spent())) break;
      }
    });
    batches_made_ += batches.size();
    collect(batches);
  }

  /// Adds the rows, and settles each family's account.
  void collect(std::vector<Batch>& batches) {
    newcomers_.clear();
    std::vector<std::array<double, 3>> totals(families_.size());
    for (Batch& batch : batches) {
      auto& [work, attempts, added] = totals[batch.family];
      work += batch.work;
      attempts += batch.attempts;
      for (Row& row : batch.rows) {
        const double violation = row.violation(lp_.values());
        if (!lp_.add(std::move(row))) continue;
        newcomers_.emplace_back(batch.family, violation);
        ++added;
      }
    }
    for (std::size_t i = 0; i < families_.size(); ++i) {
      const auto [work, attempts, added] = totals[i];
      if (attempts == 0) continue;
      Family& family = families_[i];
      work_ += work;
      family.credit -= work;
      family.attempt_work = work / attempts;
      family.work = memory * family.work + work;
      family.gain *= memory;
      family.effort = std::clamp(family.effort * (added < least_rows_per_attempt * attempts ? 1.1 : 0.97),
                                 1.0, most_effort);
    }
  }

  /// Moves work to the families whose new rows raise the bound most for their cost. A row does that by about
  /// its violation times the multiplier that it has won.
  void share_by_gain() {
    const auto won = std::span(lp_.multipliers()).last(newcomers_.size());
    for (std::size_t i = 0; i < won.size(); ++i)
      families_[newcomers_[i].first].gain += won[i] * newcomers_[i].second;
    const auto yield = [](const Family& family) { return family.gain / (family.work + 1); };
    double total = 0;
    for (const Family& family : families_) total += yield(family);
    for (Family& family : families_)
      family.share = total > 0 ? std::max(least_family_share, yield(family) / total) : family.share;
  }

  const Graph& graph_;
  BoundOptions options_;
  double goal_;
  double unit_;
  CoveringLp lp_;
  std::vector<std::vector<std::unique_ptr<Separator>>> separators_;  ///< A set for each worker.
  std::vector<Family> families_{rules_for(graph_).row_families().size()};
  std::vector<std::pair<double, double>> history_;  ///< For each round: the work so far, and `lp_value_`.
  std::vector<std::pair<std::size_t, double>>
      newcomers_;  ///< The family and the violation of each row that the last round added.
  WeightedRows best_;
  double lp_value_ =
      0;  ///< The best that the LP has proven, which at first is less than the rows it began with.
  std::uint64_t batches_made_ = 0;
  double work_ = 0;
  double seconds_per_pass_ = 0;
};

double value_of(const WeightedRows& rows, std::span<const double> weights) {
  return std::max(0.0, dual_bound(rows.rows, rows.multipliers, weights.size()).value(weights));
}

RowGeneration::RowGeneration(const Graph& graph, WeightedRows start, double goal)
    : state_(std::make_unique<State>(graph, std::move(start), goal)) {}

RowGeneration::~RowGeneration() = default;

bool RowGeneration::advance(double enough, const BoundOptions& options,
                            const std::function<void(double)>& on_gain) {
  return state_->advance(enough, options, on_gain);
}

WeightedRows RowGeneration::finish(double enough, const Budget& budget) {
  return state_->finish(enough, budget);
}

double RowGeneration::value() const { return state_->value(); }

double RowGeneration::seconds_to_finish() const { return state_->seconds_to_finish(); }

}  // namespace ptolemaic
