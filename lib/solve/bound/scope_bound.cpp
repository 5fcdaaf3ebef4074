#include "solve/bound/scope_bound.hpp"

#include <cmath>

namespace ptolemaic {
namespace {

/// In vertices. A narrower gap is left to the tree.
constexpr double least_gap = 5;

// Each step in size doubles the cost, and gains more than twice the sweeps would.
/// A scope proves little unless it holds the earlier neighbours and about this many more.
constexpr double room_in_scope = 4;
/// The first trial has that size, within these.
constexpr double least_first_size = 7;
constexpr double most_first_size = 10;
constexpr unsigned trial_growth = 3;
constexpr unsigned largest_size = 13;
/// Four bytes each, and up to a third as many transfers.
constexpr double most_states = 2e8;

constexpr double trial_sweeps = 12;
constexpr double least_sweeps = 18;
constexpr double most_sweeps = 400;
/// The share of the time that trials get is the gap over the answer's weight, up to this.
constexpr double most_trial_share = 0.3;
/// Beyond this gap the first may have all the time, if the scopes have room. On a large mesh it is the only
/// cooling, and closes most of the gap.
constexpr double gap_for_whole_turn = 0.2;
/// What a step in size may add to the bound, as a share, until two trials have shown it.
constexpr double hoped_gain_per_size = 0.04;
/// The rows keep the rest of any turn but the last, since a graph may need them in another part.
constexpr double leading_share = 0.75;
/// A cooling must be this many times as long as the last.
constexpr double least_growth = 1.4;

// As a Turn counts work. A sweep includes its share of the refreshing.
constexpr double sweep_work_per_state = 1.6;
constexpr double sweep_work_per_vertex = 300;
constexpr double building_work_per_edge = 600;
/// With more earlier neighbours than this, a state is read by more links, up to so many times as often.
constexpr double earlier_for_plain_work = 4.5;
constexpr double most_work_factor = 2.5;
/// Rounding, writing and checking the row take as long as this many sweeps.
constexpr double finishing_sweeps = 5;

/// Half the degree at the end of a typical edge. A few hubs do not count for much.
double typical_earlier_neighbours(const Graph& graph) {
  double sum = 0;
  for (Vertex v = 0; v < graph.size(); ++v) sum += graph.degree(v) * std::min<double>(graph.degree(v), 32);
  return sum / static_cast<double>(4 * graph.edge_count() + 1);
}

}  // namespace

ScopeBound::ScopeBound(const Graph& graph, unsigned known_size)
    : graph_(graph),
      known_size_(std::min(known_size, largest_size)),
      earlier_(typical_earlier_neighbours(graph)) {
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
  const auto smallest = static_cast<unsigned>(
      std::clamp(std::ceil(earlier_ + room_in_scope), least_first_size, most_first_size));
  const unsigned first = std::max({smallest, known_size_, last_size + (is_trial ? 1 : 0)});
  const unsigned highest = is_trial ? std::max(smallest, last_size + trial_growth) : largest_size;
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
  const double sweep = scopes * std::clamp(earlier_ / earlier_for_plain_work, 1.0, most_work_factor) +
                       work_of_sharing(rows.relaxation());

  const bool is_last_turn = turn.budget.seconds_left() > leading_share * turn.limit.seconds_left();
  Budget budget = turn.limit.less(finishing_sweeps * scopes * seconds_per_work);
  if (!is_trial) budget = budget.at_most(turn.budget.seconds_left() * (is_last_turn ? 1 : leading_share));
  // Where work is counted, the clock may only cut a cooling short.
  double work = turn.work < infinity ? turn.work : budget.seconds_left() / seconds_per_work;
  const bool is_promising =
      last_.work == 0 && gap > gap_for_whole_turn && earlier_ + room_in_scope < largest_size;
  if (is_trial && !is_promising)
    work = std::min(most_trial_share, gap) * (work + work_of_trials_) - work_of_trials_;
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
    if (const unsigned last_size = last_.cooling.scope_size; size > last_size) {
      const double trend = last_size > 0 ? (cooled.rows.value - last_value_) / (size - last_size)
                                         : hoped_gain_per_size * rows.value();
      is_hopeless_ = !leads(rows) && cooled.rows.value + trend * (largest_size - size) < rows.value();
    }
    last_ = *next;
    last_value_ = cooled.rows.value;
    if (best_.has_answer) {  // The search may not have had it yet, and the beliefs are a worse start.
      cooled.values = best_.values;
      cooled.has_answer = true;
    }
    if (cooled.rows.value > best_.rows.value) best_ = std::move(cooled);
    if (next->is_trial) work_of_trials_ += next->work;
    if (next->cooling.incumbent != nullptr && leads(rows)) return;
  }
}

}  // namespace ptolemaic
