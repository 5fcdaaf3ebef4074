#include "solve/bound/scope_bound.hpp"

#include <cmath>

namespace ptolemaic {
namespace {

/// In vertices. A narrower gap is left to the tree.
constexpr double least_gap = 5;

// Each step in size doubles the cost, and gains more than twice the sweeps would.
constexpr unsigned smallest_size = 7;
constexpr unsigned first_trial_size = 8;
constexpr unsigned trial_growth = 3;
constexpr unsigned largest_size = 13;
/// Four bytes each, and up to a third as many transfers.
constexpr double most_states = 2e8;

constexpr double trial_sweeps = 12;
constexpr double least_sweeps = 18;
constexpr double most_sweeps = 400;
/// The share of the time that trials get is the gap over the answer's weight, up to this.
constexpr double most_trial_share = 0.3;
/// The rows keep the rest of any turn but the last, since a graph may need them in another part.
constexpr double leading_share = 0.75;
/// A cooling must be this many times as long as the last.
constexpr double least_growth = 1.4;

// As a Turn counts work. A sweep includes its share of the refreshing.
constexpr double sweep_work_per_state = 1.6;
constexpr double sweep_work_per_vertex = 300;
constexpr double building_work_per_edge = 600;
/// Rounding, writing and checking the row take as long as this many sweeps.
constexpr double finishing_sweeps = 5;

}  // namespace

ScopeBound::ScopeBound(const Graph& graph, unsigned known_size)
    : graph_(graph), known_size_(std::min(known_size, largest_size)) {
  for (Vertex v = 0; v < graph.size(); ++v)
    ++vertices_by_reach_[std::min<std::size_t>(graph.degree(v) + 1, largest_scope)];
}

double ScopeBound::states(unsigned scope_size) const {
  double states = 0;
  for (unsigned reach = 0; reach <= largest_scope; ++reach)
    states += std::ldexp(vertices_by_reach_[reach], static_cast<int>(std::min(reach, scope_size)));
  return states;
}

std::optional<ScopeBound::Plan> ScopeBound::plan(const RowGeneration& rows, const Goal& goal,
                                                 const Turn& turn) const {
  const double gap = 1 - std::max(rows.value(), best_.rows.value) / goal.weight;
  if (!graph_.traits().keeps_cliques || is_hopeless_ || gap * static_cast<double>(goal.vertices) < least_gap)
    return {};
  const bool is_trial = !leads(rows) && !(known_size_ > 0 && last_.work == 0);
  const unsigned last_size = last_.cooling.scope_size;
  const unsigned first = std::max({smallest_size, known_size_, last_size + (is_trial ? 1 : 0)});
  const unsigned highest = is_trial ? std::max(first_trial_size, last_size + trial_growth) : largest_size;
  for (unsigned size = std::min(highest, largest_size); size >= first; --size) {
    const Plan plan = longest_cooling(size, is_trial, gap, rows, turn);
    const double needed_sweeps = is_trial || size == first ? trial_sweeps : least_sweeps;
    if (states(size) > most_states || plan.cooling.sweeps < needed_sweeps) continue;
    return is_trial || plan.work >= least_growth * last_.work ? std::optional(plan) : std::nullopt;
  }
  return {};
}

ScopeBound::Plan ScopeBound::longest_cooling(unsigned size, bool is_trial, double gap,
                                             const RowGeneration& rows, const Turn& turn) const {
  const double seconds_per_work = seconds_per_work_ / std::sqrt(turn.threads);
  const double building = building_work_per_edge * static_cast<double>(graph_.edge_count());
  const double scopes = sweep_work_per_state * states(size) + sweep_work_per_vertex * graph_.size();
  const double sweep = scopes + work_of_sharing(rows.relaxation());

  const bool is_last_turn = turn.budget.seconds_left() > leading_share * turn.limit.seconds_left();
  Budget budget = turn.limit.less(finishing_sweeps * scopes * seconds_per_work);
  if (!is_trial) budget = budget.at_most(turn.budget.seconds_left() * (is_last_turn ? 1 : leading_share));
  // Where work is counted, the clock may only cut a cooling short.
  double work = turn.work < infinity ? turn.work : budget.seconds_left() / seconds_per_work;
  if (is_trial) work = std::min(most_trial_share, gap) * (work + work_of_trials_) - work_of_trials_;
  const double sweeps = std::min((work - building) / sweep, is_trial ? trial_sweeps : most_sweeps);
  return {.cooling = {.scope_size = size, .sweeps = sweeps},
          .work = building + sweeps * sweep,
          .budget = budget,
          .is_trial = is_trial};
}

bool ScopeBound::is_due(const RowGeneration& rows, const Goal& goal, const Turn& turn) const {
  return plan(rows, goal, turn).has_value();
}

void ScopeBound::advance(const RowGeneration& rows, const Goal& goal, const Flags* incumbent, Turn turn) {
  for (auto next = plan(rows, goal, turn); next && !turn.budget.spent(); next = plan(rows, goal, turn)) {
    if (next->is_trial) next->cooling.incumbent = incumbent;
    Cooled cooled = cool_scopes(graph_, rows.relaxation(), goal.weight / static_cast<double>(goal.vertices),
                                next->cooling, next->budget, turn.threads);
    const double done = next->work * std::max(0.5, cooled.sweeps / next->cooling.sweeps);
    seconds_per_work_ = cooled.seconds * std::sqrt(turn.threads) / done;
    turn.work = std::max(0.0, turn.work - next->work);

    const unsigned size = next->cooling.scope_size;
    if (const unsigned last_size = last_.cooling.scope_size; last_size > 0 && size > last_size) {
      const double trend = (cooled.rows.value - last_value_) / (size - last_size);
      is_hopeless_ = !leads(rows) && cooled.rows.value + trend * (largest_size - size) < rows.value();
    }
    last_ = *next;
    last_value_ = cooled.rows.value;
    if (cooled.rows.value > best_.rows.value) best_ = std::move(cooled);
    if (next->is_trial) work_of_trials_ += next->work;
    if (next->cooling.incumbent != nullptr && leads(rows)) return;
  }
}

}  // namespace ptolemaic
