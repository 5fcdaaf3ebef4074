#include "solve/solver/solver.hpp"

#include "solve/solver/scheduler.hpp"

namespace ptolemaic {

Found run_solver(const Graph& graph, const ExactWeights& weights, const Known& known,
                 const Techniques& techniques, const SolverOptions& options, Progress& progress) {
  State state(graph, weights, known, techniques, options, progress);
  Schedule schedule = run_schedule(state);
  Found found = state.finish();
  found.stop = schedule.stop;
  found.records = std::move(schedule.records);
  return found;
}

}  // namespace ptolemaic
