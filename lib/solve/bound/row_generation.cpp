#include "solve/bound/row_generation.hpp"

#include <cmath>

namespace ptolemaic {
namespace {

// None of these is delicate: the changes that were tried, by factors of 2 or 3, moved the bounds on 13 real
// graphs by under 0.3% on average.

constexpr std::size_t passes_per_solve = 32;
/// The `balance` of `PackingLp::iterate`. The low one gains fastest while rows are sought. The high one
/// settles the multipliers, in a few solves at the end.
constexpr double exploring_balance = 0.4;
constexpr double settling_balance = 3;
constexpr std::size_t settling_solves = 2;
/// They are also settled this often while the point suggests that the goal is within reach.
constexpr std::size_t rounds_between_settling = 8;
/// The passes and balances of the first solve, which on a huge graph is the only one. The steps follow the
/// prices' sizes only at a restart, so on five large graphs this proves 2 to 5% more than a plain solve.
constexpr std::array<std::pair<std::size_t, double>, 3> first_solve{{{8, 0.2}, {8, 0.4}, {16, 2}}};

/// Rows are harder to find than to weigh, so finding them gets this many times the work of the LP.
constexpr double separation_per_lp_work = 3;
/// A small graph gets more, since a proof may hang on its last few rows.
constexpr double least_work_per_vertex = 2000;
constexpr Vertex most_favoured_vertices = 10'000;

}  // namespace

RowGeneration::RowGeneration(const Graph& graph, FirstRows start, double ceiling, std::uint64_t seed)
    : graph_(graph),
      start_(std::move(start.rows)),
      relaxation_(graph, ceiling),
      separation_(graph, start.covers.empty() ? nullptr : &start.covers.front(), seed) {
  for (std::size_t r = 0; r < start_.rows.size(); ++r) {
    const Row& row = start_.rows[r];
    const bool is_density_of_all = row.kind == Row::Kind::density && row.vertices.size() == graph.size();
    const bool is_in_a_cover = row.kind == Row::Kind::priced || (is_density_of_all && !start.covers.empty());
    if (!is_in_a_cover) relaxation_.add_row(row, start_.multipliers[r]);
  }
  for (PricedCover& cover : start.covers) relaxation_.add_cover(std::move(cover));
}

bool RowGeneration::advance(const Goal& goal, const StallRule& rule, const Turn& turn,
                            const std::function<void()>& on_round) {
  const double work_at_end = work_ + turn.work;
  while (!proves(goal) && !history_.has_tailed_off(goal, value(), rule)) {
    // Half a round is the part that cannot be cut short.
    const Budget limit = turn.limit.less(last_round_seconds_ / 2);
    if (history_.rounds() > 0 && (turn.budget.spent() || work_ >= work_at_end || limit.spent())) return false;
    make_round(goal, limit, turn.threads);
    on_round();
  }
  return true;
}

void RowGeneration::make_round(const Goal& goal, const Budget& budget, unsigned threads) {
  const double started = now();
  const bool has_point = history_.rounds() > 0;
  if (has_point) {
    work_ += separation_.add_cuts(relaxation_, separation_work(), budget, threads);
    solve(exploring_balance, threads);
  } else {
    for (const auto& [passes, balance] : first_solve) relaxation_.solve(passes, balance, threads);
    work_ += passes_per_solve * relaxation_.pass_work();
  }
  separation_.learn(relaxation_);
  if (history_.rounds() % rounds_between_settling == 0 && may_prove(goal)) solve(settling_balance, threads);
  relaxation_.drop_idle_rows();
  history_.add(work_, relaxation_.best_bound());
  last_round_seconds_ = now() - started;
}

void RowGeneration::solve(double balance, unsigned threads) {
  relaxation_.solve(passes_per_solve, balance, threads);
  work_ += passes_per_solve * relaxation_.pass_work();
}

double RowGeneration::separation_work() const {
  return std::max(separation_per_lp_work * passes_per_solve * relaxation_.pass_work(),
                  least_work_per_vertex * std::min(graph_.size(), most_favoured_vertices));
}

/// The cost of the point shows where the bound is heading, before the multipliers have settled.
bool RowGeneration::may_prove(const Goal& goal) const {
  const double cost = std::inner_product(values().begin(), values().end(), graph_.weights().begin(), 0.0);
  return cost > enough_to_prove(graph_, goal.weight);
}

WeightedRows RowGeneration::finish(const Goal& goal, const Budget& budget, unsigned threads) {
  // A solve cannot be cut short. The first gains most, and tells whether there is time for another.
  double seconds = 0;
  for (std::size_t i = 0; i < settling_solves && !proves(goal) && !budget.less(seconds).spent(); ++i) {
    const double started = now();
    solve(settling_balance, threads);
    seconds = now() - started;
  }
  if (!has_gained()) return std::move(start_);
  WeightedRows found = relaxation_.best_rows();
  return std::move(found.value > start_.value ? found : start_);
}

}  // namespace ptolemaic
