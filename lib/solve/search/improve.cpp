#include "solve/search/improve.hpp"

#include "solve/clique_forest/greedy.hpp"

namespace ptolemaic {
namespace {

/// One unit of --work, on the scale of KeptGraph::work.
constexpr double work_unit = 1e6;
/// With fewer sweeps than this, a search is not worth setting up.
constexpr double least_sweeps = 3;

/// The lighter of `start` made minimal and an answer made from nothing.
Flags first_minimal_answer(const Graph& graph, const Answer& start) {
  Flags minimal = make_minimal(graph, start.deleted);
  if (weight_of(graph, minimal) <= start.lower_bound || listed(start.deleted, false).empty()) return minimal;
  Flags fresh = greedy_answer(graph);
  return std::move(weight_of(graph, fresh) < weight_of(graph, minimal) ? fresh : minimal);
}

}  // namespace

void search_open_pieces(Pieces& pieces, const ImproveOptions& options, double known_bound,
                        Progress& progress) {
  const std::vector<std::size_t> open = pieces.open();
  if (open.empty()) return;
  const auto [graph, start] = pieces.united(open);
  progress.weight = pieces.total_weight();
  const double floor =
      std::max(known_bound, pieces.total_bound()) - (pieces.total_weight() - weight_of(graph, start));
  const SearchOptions search{options.budget, options.work * work_unit / sweep_work(graph, start),
                             options.patience, options.seed, options.threads};
  pieces.offer_united(
      open, local_search(graph, start, search, floor, [&](double gain) { progress.weight -= gain; }));
}

Answer improve_solution(const Graph& graph, const Answer& start, const ImproveOptions& options,
                        Progress& progress) {
  if (listed(start.deleted).empty()) return start;
  const double started = now();
  Answer best{first_minimal_answer(graph, start), start.lower_bound};
  const double first_pass_seconds = now() - started;
  const double weight = weight_of(graph, best.deleted);
  progress.weight = weight;
  progress.bound = best.lower_bound;
  // Reducing, and putting the pieces together again, each take about as long as that first pass.
  if (weight <= best.lower_bound || options.budget.less(3 * first_pass_seconds).spent() ||
      options.work * work_unit < least_sweeps * sweep_work(graph, best.deleted)) {
    return best;
  }

  Pieces pieces(graph, best.deleted);
  progress.bound = std::max(best.lower_bound, pieces.total_bound());
  ImproveOptions search = options;
  search.budget = options.budget.less(first_pass_seconds);
  search_open_pieces(pieces, search, best.lower_bound, progress);
  return pieces.conclude(graph, std::move(best));
}

}  // namespace ptolemaic
