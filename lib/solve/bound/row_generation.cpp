#include "solve/bound/row_generation.hpp"

#include <cmath>

namespace ptolemaic {
namespace {

// None of these is delicate: the changes that were tried, by factors of 2 or 3, moved the bounds on 13 real
// graphs by under 0.3% on average.

constexpr std::size_t passes_per_solve = 32;
/// `PackingLp::iterate`'s, while rows are sought, and to settle the multipliers at the end.
constexpr double exploring_balance = 0.4;
constexpr double settling_balance = 3;
constexpr std::size_t settling_solves = 2;
/// They are also settled this often while the point suggests that the goal is within reach.
constexpr std::size_t rounds_between_settling = 8;

/// Rows are harder to find than to weigh, so finding them gets this many times the work of the LP.
constexpr double separation_per_lp_work = 4.5;
/// A small graph gets more, since a proof may hang on its last few rows.
constexpr double least_work_per_vertex = 2000;
constexpr Vertex most_favoured_vertices = 10'000;

/// With half as many, a root that is a hair short of a proof often gives up.
constexpr double least_rounds_to_stall = 60;

/// A tree gains about a third of a vertex each time that it doubles, whatever the gap. This is that for the
/// last third of its work.
constexpr double tree_gain = 0.15;

}  // namespace

RowGeneration::RowGeneration(const Graph& graph, QuickBound start, double ceiling, std::uint64_t seed)
    : graph_(graph),
      start_(std::move(start.rows)),
      relaxation_(graph, ceiling),
      separation_(graph, start.cover.has_value(), seed) {
  for (std::size_t r = 0; r < start_.rows.size(); ++r) {
    const bool is_covers_own_row = start.cover && start_.rows[r].kind == Row::Kind::density;
    if (!is_covers_own_row) relaxation_.add_row(start_.rows[r], start_.multipliers[r]);
  }
  if (start.cover) relaxation_.add_cover(std::move(*start.cover));
}

void RowGeneration::solve(double balance, unsigned threads) {
  relaxation_.solve(passes_per_solve, balance, threads);
  work_ += passes_per_solve * relaxation_.pass_work();
}

bool RowGeneration::advance(const Goal& goal, const StallRule& rule, const Budget& budget,
                            const Budget& limit, unsigned threads, const std::function<void()>& on_round) {
  while (!proves(goal) && !has_stalled(goal, rule)) {
    if (!rounds_.empty() && budget.spent()) return false;
    make_round(goal, limit, threads);
    on_round();
  }
  return true;
}

void RowGeneration::make_round(const Goal& goal, const Budget& budget, unsigned threads) {
  const double started = now();
  if (!rounds_.empty()) {
    const double work = std::max(separation_per_lp_work * passes_per_solve * relaxation_.pass_work(),
                                 least_work_per_vertex * std::min(graph_.size(), most_favoured_vertices));
    work_ += separation_.add_cuts(relaxation_, work, budget, threads);
  }
  solve(exploring_balance, threads);
  separation_.learn(relaxation_);
  const double primal = std::inner_product(values().begin(), values().end(), graph_.weights().begin(), 0.0);
  const bool may_be_enough = primal > enough_to_prove(graph_, goal.weight);
  if (may_be_enough && rounds_.size() % rounds_between_settling == 0) solve(settling_balance, threads);
  relaxation_.drop_idle_rows();
  rounds_.push_back({.work = work_, .bound = relaxation_.best_bound()});
  core_seconds_ += threads * (now() - started);
}

bool RowGeneration::has_stalled(const Goal& goal, const StallRule& rule) const {
  const double gap = std::max(goal.weight - value(), 1e-6 * goal.weight);
  const double vertex_weight = goal.weight / static_cast<double>(goal.vertices);
  // Rows gain by fits and starts. The further a tree would be from ending, the longer they get to show it.
  const double least_rounds =
      std::max(least_rounds_to_stall, rule.yields_to_tree ? 10 * std::pow(gap / vertex_weight, 2) : 0);
  if (rule.least_progress == 0 || static_cast<double>(rounds_.size()) < least_rounds) return false;
  const auto last_third = std::ranges::lower_bound(rounds_, rounds_.back().work * 2 / 3, {}, &Round::work);
  const double before = last_third == rounds_.begin() ? 0 : std::prev(last_third)->bound;
  return rounds_.back().bound - before <=
         std::max(rule.yields_to_tree ? tree_gain * vertex_weight : 0, rule.least_progress * gap);
}

WeightedRows RowGeneration::finish(const Goal& goal, const Budget& budget, unsigned threads) {
  for (std::size_t i = 0; i < settling_solves && !proves(goal) && !budget.spent(); ++i)
    solve(settling_balance, threads);
  if (!has_gained()) return std::move(start_);
  WeightedRows found = relaxation_.best_rows();
  return std::move(found.value > start_.value ? found : start_);
}

double RowGeneration::seconds_to_finish(unsigned threads) const {
  if (rounds_.empty()) return 0;
  // Writing the rows, passing them on and reading them take about as long as checking them.
  const double work =
      2 * relaxation_.work_to_check() + settling_solves * passes_per_solve * relaxation_.pass_work();
  return work / threads * core_seconds_ / work_;
}

}  // namespace ptolemaic
