// All that the solver knows: the incumbent, the kernel and its pieces, the rows and the evidence.
//
// Techniques are on one of two sides, which may work at the same time. Each side changes only its own part of
// the state, and reads the incumbent. Between turns, `exchange` tells each what the other has found.
#pragma once

#include <atomic>
#include <mutex>

#include "solve/bound/bounding.hpp"
#include "solve/exact/proving.hpp"
#include "solve/solver/solver.hpp"

namespace ptolemaic {

enum class Side : std::uint8_t { answer, bound };

class State {
 public:
  /// The arguments are those of `run_solver`, and must outlive it.
  State(const Graph& graph, const ExactWeights& weights, const Known& known, const Techniques& techniques,
        const SolverOptions& options, Progress& progress);

  [[nodiscard]] bool uses(const Technique& technique) const;

  /// Presolves the graph when it is first called. The bound's side may read only the kernel.
  Pieces& pieces();
  [[nodiscard]] bool is_presolved() const { return is_presolved_; }
  [[nodiscard]] const Flags& incumbent() const { return incumbent_; }
  /// A weight that no answer is below, as far as is known at this moment.
  [[nodiscard]] double floor() const;
  /// About how long one pass over the graph takes here, if it builds something of the graph's size. All that
  /// the solver assumes of the machine is counted in these.
  [[nodiscard]] double seconds_per_pass() const { return seconds_per_pass_; }

  /// Makes the provers if there are none yet, from the rows that are known. The proof then leads.
  Proving& begin_proof(const Turn& turn);
  /// Ends the rows, and keeps their certificate.
  void certify(const Turn& turn);

  // The sides post their gains as they go, from any thread.
  void post_gain(double gain);
  void post_bound(double bound);

  /// The weight and the bound as this side sees them. Only it may ask while it works.
  struct Standing {
    double weight;
    double bound;
  };
  [[nodiscard]] Standing standing(Side side) const;

  /// For between turns. Returns whether the round was ended early.
  bool exchange();
  /// Whether the gap is closed, by evidence if any technique makes that.
  [[nodiscard]] bool is_closed() const;
  /// The budget is for settling the multipliers, which adds a little. Call it once.
  Found finish(const Budget& budget);

  const Graph& graph;
  const ExactWeights& weights;
  const Known& known;
  const Techniques& techniques;
  const SolverOptions& options;

  /// Ends both sides' turns, until `exchange` lowers it. It is raised when the posted figures, which are
  /// rough, seem to meet, and when the search is about to get a far better start.
  std::atomic<bool> ends_round{false};

  // The answer's side.
  struct Search {
    std::uint64_t count = 0;  ///< So far. Each gets a seed of its own.
    bool needs_first_answer = false;
    bool is_by_windows = false;  ///< The graph is large, and has thin cuts.
    bool has_stalled = false;
    bool was_in_vain = false;            ///< Annealing has gained next to nothing in its last turn.
    double weight_by_usual_beliefs = 0;  ///< Of the open pieces, once that has been asked.
    bool are_beliefs_hopeless = false;
    std::vector<double> lp_point;  ///< Until it has been tried as a start.
    std::optional<Amount> exact_bound;
  } search;

  // The bound's side.
  std::optional<Bounding> bounding;
  std::optional<Certificate> certificate;  ///< Once the rows have ended.
  std::optional<Proving> proving;
  bool proof_leads = false;  ///< The time for the bound goes to the proof, and not to the certificate.
  /// For large evidence, beyond the usual share: that which was known, going by how long it took to read, or
  /// the scopes' transfers.
  double seconds_to_check = 0;

 private:
  void take(Flags answer);
  [[nodiscard]] std::vector<PieceGap> gaps() const;

  Progress& progress_;
  double seconds_per_pass_;
  Flags incumbent_;
  Amount weight_;
  std::once_flag presolving_;
  std::atomic<bool> is_presolved_{false};
  std::optional<Pieces> pieces_;
  double known_bound_;
  std::atomic<double> posted_bound_{0};  ///< Of the evidence alone.
  bool has_whole_weights_;
};

}  // namespace ptolemaic
