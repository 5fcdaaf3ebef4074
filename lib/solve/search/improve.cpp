#include "solve/search/improve.hpp"

#include "solve/schedule/scheduler.hpp"
#include "solve/search/first_answer.hpp"
#include "solve/search/local_search.hpp"

namespace ptolemaic {
namespace {

/// One unit of --work, on the scale of KeptGraph::work.
constexpr double work_unit = 1e6;
/// On that scale, for each edge.
constexpr double belief_sweep_work = 7;
/// With fewer sweeps than this, a search is not worth setting up.
constexpr double least_sweeps = 3;
/// The share of the time that the first answer aims at. Where annealing does better, more would be wasted,
/// and where it does not, the search goes back to the beliefs.
constexpr double first_answer_share = 0.3;

}  // namespace

Pieces first_pieces(const Graph& graph, const ImproveOptions& options) {
  Pieces pieces(graph);
  const std::vector<std::size_t> open = pieces.open();
  if (open.empty()) return pieces;
  const Pieces::United all = pieces.united(open);
  const Graph& united = all.graph;
  const double affordable =
      options.work * work_unit / (belief_sweep_work * static_cast<double>(united.edge_count() + 1));
  // Where a few sweeps of annealing beat any beliefs, those get the least time.
  const double sweeps = anneals_well(united)
                            ? least_belief_sweeps
                            : std::clamp(affordable, least_belief_sweeps, usual_belief_sweeps);
  pieces.offer_united(
      open,
      first_answer(united, Greedy(united), sweeps, options.budget.share(first_answer_share), options.threads),
      /*is_minimal=*/true);
  return pieces;
}

Answer improve_solution(const Graph& graph, const Answer& start, const ImproveOptions& options,
                        Progress& progress) {
  if (options.work == 0 || weight_of(graph, start.deleted) <= start.lower_bound) {
    progress.stopped_by(Stop::work);
    return {listed(start.deleted).empty() ? start.deleted : make_minimal(graph, start.deleted),
            start.lower_bound};
  }
  Pieces pieces = first_pieces(graph, options);
  pieces.offer_whole(start.deleted);
  progress.post_weight(pieces.total_weight());
  progress.post_bound(pieces.total_bound());

  const double sweeps = options.work * work_unit / open_sweep_work(pieces);
  const double pass = seconds_per_pass(graph);
  const Budget budget = options.budget.less(passes_to_hand_on * pass);
  if (sweeps >= least_sweeps && !budget.less(passes_to_set_up * pass).spent()) {
    search_open_pieces(pieces, {.budget = budget,
                                .sweeps = sweeps,
                                .patience = options.patience,
                                .seed = options.seed,
                                .threads = options.threads,
                                .floor = start.lower_bound,
                                .on_gain = [&](double gain) { progress.post_gain(gain); },
                                .follows_beliefs = true,
                                .on_stop = [&](Stop reason) { progress.stopped_by(reason); }});
  } else {
    progress.stopped_by(sweeps < least_sweeps ? Stop::work : Stop::time_limit);
  }
  return pieces.conclude(graph, start);
}

}  // namespace ptolemaic
