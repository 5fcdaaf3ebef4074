#include "solve/bound/cooling.hpp"

#include <cmath>

#include "lp/dual_bound.hpp"
#include "solve/scopes/decimation.hpp"

namespace ptolemaic {
namespace {

/// In typical weights. A cooling that is n times as long ends at about n times as cold, since the beliefs
/// then have the time to follow.
constexpr double first_temperature = 0.04;
constexpr double last_temperature_times_sweeps = 0.05;
/// The beliefs are made afresh at each temperature, so a short cooling has fewer.
constexpr double most_temperatures = 16;
constexpr double temperatures_per_root_of_sweeps = 1.6;

/// The scopes are taken to keep all of a vertex less if they lose this many temperatures of its weight.
constexpr double stiffness = 5;
/// The loads go on by this share of their last move. Without that, weight moves too slowly to the rows.
constexpr double momentum = 0.8;
/// The LP must keep up with the momentum: with 6 passes and a momentum of 0.9, a map lost a fifth of its
/// bound.
constexpr std::size_t passes_per_sweep = 16;

/// The rows' side of the sum.
class SharedRows {
 public:
  SharedRows(const Graph& graph, const ScopeModel& model, const Relaxation& relaxation, double unit)
      : graph_(graph),
        original_(model.original),
        relaxation_(relaxation.restarted()),
        unit_(unit),
        loads_(original_.size()),
        loads_ahead_(original_.size()) {}

  void answer(ScopeBeliefs& beliefs, double temperature, unsigned threads) {
    for (Vertex v = 0; v < original_.size(); ++v)
      relaxation_.share_weight(original_[v], loads_ahead_[v], beliefs.kept(v),
                               stiffness * temperature * unit_);
    relaxation_.iterate(passes_per_sweep, 1, threads);
    for (Vertex v = 0; v < original_.size(); ++v) {
      const double load = relaxation_.load(original_[v]);
      loads_ahead_[v] = load + momentum * (load - std::exchange(loads_[v], load));
    }
    leave_the_rest(beliefs);
  }

  /// The rows as they will be written. Their loads are then final.
  WeightedRows settle(ScopeBeliefs& beliefs) {
    WeightedRows found = relaxation_.present_rows();
    loads_ahead_ = picked(dual_bound(found.rows, found.multipliers, graph_.size()).loads(), original_);
    leave_the_rest(beliefs);
    return found;
  }

  void leave_the_rest(ScopeBeliefs& beliefs) const {
    for (Vertex v = 0; v < original_.size(); ++v)
      beliefs.set_share(v, (graph_.weight(original_[v]) - loads_ahead_[v]) / unit_);
  }

 private:
  const Graph& graph_;
  const Vertices& original_;
  Relaxation relaxation_;
  double unit_;
  std::vector<double> loads_;
  std::vector<double> loads_ahead_;
};

}  // namespace

double work_of_sharing(const Relaxation& relaxation) {
  constexpr double share_in_use = 0.5;
  return share_in_use * static_cast<double>(passes_per_sweep) * relaxation.pass_work();
}

Cooled cool_scopes(const Graph& graph, const Relaxation& relaxation, double typical_weight, CoolingPlan plan,
                   const Budget& budget, unsigned threads) {
  const double began = now();
  const ScopeModel model(graph, plan.scope_size, threads);
  ScopeBeliefs beliefs(model, threads);
  SharedRows rows(graph, model, relaxation, typical_weight);
  rows.leave_the_rest(beliefs);

  const double steps = std::clamp(std::round(temperatures_per_root_of_sweeps * std::sqrt(plan.sweeps)), 2.0,
                                  most_temperatures);
  const double fall = last_temperature_times_sweeps / std::max(plan.sweeps, steps) / first_temperature;
  Cooled cooled{.values = relaxation.values()};
  for (int step = 0; step < steps; ++step) {
    const bool is_last = step + 1 == steps;
    if (is_last) cooled.rows = rows.settle(beliefs);
    if (budget.spent()) continue;
    const Budget share = budget.share(1 / (steps - step));
    const double temperature = first_temperature * std::pow(fall, step / (steps - 1));
    beliefs.set_temperature(temperature);
    for (bool has_time = true; has_time && cooled.sweeps < plan.sweeps * (step + 1) / steps;
         ++cooled.sweeps) {
      const double started = now();
      beliefs.sweep();
      if (!is_last) rows.answer(beliefs, temperature, threads);
      has_time = !share.less((now() - started) / 2).spent();
    }
  }

  for (Vertex v = 0; v < model.size(); ++v) cooled.values[model.original[v]] = 1 - beliefs.kept(v);
  if (Row row = beliefs.rounded_row(); row.at_least > 0) {
    cooled.rows.rows.push_back(std::move(row));
    cooled.rows.multipliers.push_back(typical_weight * ScopeBeliefs::row_unit);
  }
  cooled.rows.value = value_of(cooled.rows, graph.weights());
  cooled.seconds = now() - began;
  if (plan.incumbent == nullptr || cooled.rows.value <= relaxation.best_bound()) return cooled;
  if (const std::optional<Flags> answer = decimate_scopes(graph, model, beliefs, *plan.incumbent, budget)) {
    cooled.values.assign(answer->begin(), answer->end());
    cooled.has_answer = true;
  }
  return cooled;
}

}  // namespace ptolemaic
