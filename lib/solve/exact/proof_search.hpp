// The state of an exact solve: the pieces of the kernel, each with its incumbent and its prover.
//
// The local search and the provers keep separate copies of an incumbent, the first in doubles and the second
// in whole numbers. Each step here does one piece of work, and then brings both and the progress line up to
// date. The callers decide only what to do next.
#pragma once

#include <atomic>
#include <memory>

#include "solve/exact/piece_prover.hpp"
#include "solve/exact/solve_exact.hpp"
#include "solve/presolve/pieces.hpp"
#include "solve/search/rounds.hpp"

namespace ptolemaic {

/// Whether the gap is so wide that more rows at the root gain more than a tree does. `bound_ratio` is the
/// dual bound over the weight of the `incumbent`.
bool is_too_wide_for_tree(const Flags& incumbent, double bound_ratio);

class ProofSearch {
 public:
  /// Presolves the graph. The arguments are those of `solve_exact`, and must outlive it.
  ProofSearch(const Graph& graph, const ExactWeights& weights, const Answer& start,
              const ExactOptions& options, Progress& progress);

  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] const ExactOptions& options() const { return options_; }
  [[nodiscard]] const Pieces& pieces() const { return pieces_; }

  /// Looks for lighter incumbents. It sets the seed, the threads and the floor of the `options`.
  void search(SearchOptions options);

  /// Makes a prover for each piece, and enumerates the small ones. The steps below need that.
  void make_provers(const Budget& budget);
  [[nodiscard]] const PieceProver& prover(std::size_t piece) const { return *provers_[piece]; }
  [[nodiscard]] std::vector<std::size_t> unproven() const;

  /// Gives each unproven piece its first rows, beginning with the `known` ones.
  void bound_roots(std::vector<WeightedRows> known, const Budget& budget);
  /// Adds rows for the time of the `slice`. If they tail off, they become the root within the `budget`.
  void advance_rows(std::size_t piece, const Budget& slice, const Budget& budget, unsigned threads);
  void grow_tree(std::size_t piece, std::size_t most_nodes, const Budget& budget);
  void enumerate(std::size_t piece, std::uint64_t steps);
  void enumerate_for(std::size_t piece, double seconds);
  void try_mesh_bound(std::size_t piece, const Budget& budget);

  /// About what finishing the proof as it stands, and checking it, will take.
  [[nodiscard]] double seconds_to_finish() const;

  /// The incumbents, as one minimal answer for the graph.
  Flags answer();
  /// That, with the proof. Call it once.
  ExactAnswer finish(const Budget& budget);

 private:
  bool add_rows(std::size_t piece, const Budget& slice, unsigned threads);
  void sync_with(std::size_t piece);
  void post_rows(std::size_t piece, double bound_ratio);
  void post_progress();

  const Graph& graph_;
  const ExactWeights& weights_;
  const ExactOptions& options_;
  Progress& progress_;
  double known_bound_;
  Pieces pieces_;
  std::vector<std::unique_ptr<PieceProver>> provers_;
  /// For each piece, and in all: what unfinished rows will prove beyond the bounds in `pieces_`.
  std::vector<double> pending_bound_ = std::vector<double>(pieces_.size());
  std::atomic<double> total_pending_bound_{0};
  std::uint64_t searches_ = 0;
  double tree_seconds_ = 0;
};

}  // namespace ptolemaic
