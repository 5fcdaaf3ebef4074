// Annealing with restarts from the incumbent. In each round, every replica cools a copy of the incumbent with
// a seed of its own. They succeed in different places, so their results are crossed into the next incumbent.
// round_plan.hpp says how long and how hot the rounds are.
#include "solve/search/rounds.hpp"

#include "core/support/parallel.hpp"
#include "solve/search/annealer.hpp"
#include "solve/search/crossover.hpp"
#include "solve/search/round_plan.hpp"

namespace ptolemaic {
namespace {

struct Round {
  std::vector<Flags> answers;  ///< One from each replica.
  RoundPlan::Measured measured;
};

/// The replicas' coolings are numbered from `first_cooling`.
Round cool_replicas(const Graph& graph, const Flags& incumbent, const RoundPlan& plan,
                    std::uint64_t first_cooling, const SearchOptions& options) {
  Round round{.answers = std::vector<Flags>(plan.replicas())};
  const double work = plan.length_of_replica() * sweep_work(graph, incumbent);
  const auto crossings = static_cast<double>(round.answers.size() - 1);
  parallel_for(round.answers.size(), options.threads, [&](std::size_t replica, unsigned /*worker*/) {
    const double started = now();
    Annealer annealer(graph, incumbent, seed_for(options.seed, first_cooling + replica));
    const double ready = now();
    // Crossing two answers takes a little longer than setting up did.
    const Budget until_crossing = options.budget.less(1.5 * crossings * (ready - started));
    round.answers[replica] =
        annealer.cool({.work = work, .budget = until_crossing, .heat = plan.heat(first_cooling + replica)});
    if (replica > 0) return;
    round.measured = {.real_sweeps = annealer.sweeps_made(), .seconds = now() - ready};
  });
  return round;
}

Flags best_of(const Graph& graph, Flags best, const std::vector<Flags>& answers, bool crosses,
              const Budget& budget) {
  for (const Flags& answer : answers) {
    if (crosses && !budget.spent()) best = cross(graph, answer, best);
    if (weight_of(graph, answer) < weight_of(graph, best)) best = answer;
  }
  return best;
}

}  // namespace

Flags anneal_in_rounds(const Graph& graph, Flags incumbent, const SearchOptions& options) {
  double weight = weight_of(graph, incumbent);
  // Takes an answer unless it is heavier, and returns the gain.
  const auto offer = [&](Flags answer) {
    const double offered = weight_of(graph, answer);
    if (offered > weight) return 0.0;
    const double gain = std::exchange(weight, offered) - offered;
    incumbent = std::move(answer);
    if (gain > 0) options.on_gain(gain);
    return gain;
  };

  RoundPlan plan(options);
  for (std::uint64_t coolings = 0; weight > options.floor;) {
    if (const std::optional<Stop> reason = plan.reason_to_stop()) {
      options.on_stop(*reason);
      break;
    }
    plan.begin_round();
    const Round round = cool_replicas(graph, incumbent, plan, coolings, options);
    const double gain = offer(best_of(graph, incumbent, round.answers, plan.crosses(), options.budget));
    plan.end_round(round.measured, /*has_gained=*/gain > 0);
    coolings += round.answers.size();
  }
  return incumbent;
}

}  // namespace ptolemaic
