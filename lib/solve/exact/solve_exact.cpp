#include "solve/exact/solve_exact.hpp"

#include "core/support/random.hpp"
#include "lp/isolated_solver.hpp"
#include "solve/bound/prove.hpp"
#include "solve/bound/quick_rows.hpp"
#include "solve/clique_forest/greedy.hpp"
#include "solve/clique_forest/kept_graph.hpp"
#include "solve/enumeration/small_solver.hpp"
#include "solve/exact/deletion_program.hpp"
#include "solve/search/improve.hpp"
#include "solve/search/local_search.hpp"

namespace ptolemaic {
namespace {

/// About 30 ms: what starting branch and cut would cost.
constexpr std::uint64_t enumeration_steps = 1'000'000;
/// `BoundOptions::least_progress` at the root. It is higher than usual, since the tree goes on adding rows.
constexpr double least_root_progress = 0.05;
/// A gap of this many vertices is beyond any tree that a time limit allows.
constexpr double hopeless_gap = 40;

class ExactSolver {
 public:
  ExactSolver(const Graph& graph, const Answer& start, const ExactOptions& options, Progress& progress)
      : graph_(graph),
        start_(start),
        options_(options),
        progress_(progress),
        pieces_(listed(start.deleted, false).empty()
                    ? first_pieces(graph, {.budget = options.budget, .threads = options.threads})
                    : Pieces(graph)) {
    pieces_.offer_whole(start.deleted);
    post_standing();
  }

  ExactAnswer run() {
    const Budget budget = options_.budget.less(linear_seconds(graph_, 1));
    const bool hopeless = budget.limited() && options_.bound_from_rows &&
                          is_hopeless(start_.deleted, pieces_.total_weight(), start_.lower_bound);
    if (!hopeless) {
      search({.budget = budget.share(0.3), .patience = 30});
      const std::vector<std::size_t> open = pieces_.open();
      for (const std::size_t piece : open) {
        if (budget.spent() || finished()) break;
        prove(piece, piece == open.back() ? budget : budget.share(0.5));
      }
    }
    if (budget.limited() && !finished()) search({.budget = budget});

    result_.answer = pieces_.conclude(graph_, start_);
    return std::move(result_);
  }

 private:
  static bool is_hopeless(const Flags& answer, double weight, double bound) {
    return static_cast<double>(listed(answer).size()) * (weight - bound) > hopeless_gap * weight;
  }

  [[nodiscard]] bool finished() const {
    return pieces_.total_weight() <= std::max(start_.lower_bound, pieces_.total_bound());
  }

  void search(SearchOptions options) {
    options.seed = seed_for(options_.seed, ++searches_);
    options.threads = options_.threads;
    options.floor = start_.lower_bound;
    options.on_gain = [&](double gain) { progress_.weight -= gain; };
    search_open_pieces(pieces_, std::move(options));
  }

  void raise_bound(std::size_t piece, double bound) {
    pieces_.raise_bound(piece, bound);
    post_standing();
  }

  void post_standing() {
    progress_.weight = pieces_.total_weight();
    progress_.bound = std::max(start_.lower_bound, pieces_.total_bound());
  }

  void prove(std::size_t piece, const Budget& budget) {
    const Graph& graph = pieces_.graph(piece);
    if (auto optimum = solve_small(graph, enumeration_steps)) {
      pieces_.offer(piece, std::move(*optimum));
      return raise_bound(piece, infinity);
    }
    const double weight = pieces_.weight(piece);
    const WeightedRows root =
        generate_rows(graph, quick_rows(graph, budget), weight, enough_to_prove(graph, weight),
                      {budget.share(0.4), least_root_progress, options_.seed, options_.threads});
    raise_bound(piece, safe_bound(root.rows, root.multipliers, graph.weights()));
    if (pieces_.solved(piece) || budget.spent()) return;
    if (!budget.limited() || !is_hopeless(pieces_.answer(piece), weight, root.value))
      branch(piece, root.rows, budget);
  }

  void branch(std::size_t piece, const std::vector<Row>& rows, const Budget& budget) {
    const Graph& graph = pieces_.graph(piece);
    const Flags incumbent = pieces_.answer(piece);
    IsolatedSolver solver(
        [&](const SolverLink& link) {
          branch_and_cut(deletion_program(graph, rows, options_.seed), incumbent, link);
        },
        pieces_.weight(piece), budget);
    result_.used_cbc = true;
    double sweeps = 300;
    for (bool last = false; !last && !pieces_.solved(piece); sweeps *= 1.5) {
      const Budget running = solver.while_running();
      last = running.spent();
      if (options_.threads > 1 && budget.limited()) {
        // Without a time limit this would make the answer depend on who finishes first.
        const SearchOptions beside{running.at_most(1e9),
                                   sweeps,
                                   infinity,
                                   seed_for(options_.seed, static_cast<std::uint64_t>(sweeps)),
                                   options_.threads - 1,
                                   pieces_.bound(piece)};
        pieces_.offer(piece, local_search(graph, pieces_.answer(piece), beside));
        solver.lower_ceiling(pieces_.weight(piece));
      } else {
        solver.wait(0.2);
      }
      take_findings(piece, solver.findings());
    }
  }

  void take_findings(std::size_t piece, IsolatedSolver::Findings findings) {
    if (!findings.failure.empty()) result_.failure = findings.failure;
    if (!findings.answer.empty() && !is_ptolemaic(without(pieces_.graph(piece), findings.answer).graph)) {
      result_.failure = "it reported an answer that is not valid";
      return;
    }
    if (!findings.answer.empty()) pieces_.offer(piece, std::move(findings.answer));
    raise_bound(piece, findings.bound);
  }

  const Graph& graph_;
  const Answer& start_;
  const ExactOptions& options_;
  Progress& progress_;
  Pieces pieces_;
  ExactAnswer result_;
  std::uint64_t searches_ = 0;
};

}  // namespace

ExactAnswer solve_exact(const Graph& graph, const Answer& start, const ExactOptions& options,
                        Progress& progress) {
  if (weight_of(graph, start.deleted) <= start.lower_bound) return {start};
  // Reducing the graph and setting up a search take about this many passes. With less time they would gain
  // nothing.
  constexpr double passes_to_set_up = 6;
  if (!options.budget.less(linear_seconds(graph, passes_to_set_up)).spent())
    return ExactSolver(graph, start, options, progress).run();
  return {{listed(start.deleted, false).empty() ? greedy_answer(graph) : start.deleted, start.lower_bound}};
}

}  // namespace ptolemaic
