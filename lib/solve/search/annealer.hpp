// Simulated annealing with one move: a deleted vertex comes back, and a light set in its way leaves.
#pragma once

#include <memory>
#include <optional>

#include "core/graph/subgraph.hpp"
#include "core/support/budget.hpp"
#include "core/support/random.hpp"
#include "solve/classes/kept_graph.hpp"

namespace ptolemaic {

/// One cooling. It lasts `work` units, or less if the budget ends sooner: the temperature follows
/// whichever runs out first.
struct Cooling {
  double work = infinity;
  Budget budget;
  double heat = 1;  ///< 1 melts an answer; 0 only polishes it.
};

class Annealer {
 public:
  /// Starts from `start`, repaired if it is no answer. Weights must be positive.
  Annealer(const Graph& graph, const Flags& start, std::uint64_t seed);

  /// Anneals, and returns the lightest answer passed.
  Flags cool(const Cooling& cooling);

  /// How often it has gone through the deleted vertices so far.
  [[nodiscard]] double sweeps_made() const { return sweeps_made_; }

 private:
  void sweep_on(double temperature, std::uint64_t until_work);
  void try_return(std::size_t slot, double temperature);
  void flip(Vertex v);
  void keep_if_best();

  [[nodiscard]] Flags best() const;

  std::optional<Subgraph> renumbered_;  ///< A large graph, in an order that suits the cache.
  const Graph& graph_;
  std::vector<double> costs_;
  std::unique_ptr<KeptGraph> kept_;
  Random random_;

  Vertices waiting_;  ///< The deleted vertices that try to come back, in turn.
  std::size_t next_slot_ = 0;
  std::vector<float> last_loss_;  ///< What each one's last try would have cost.
  std::uint64_t skipped_ = 0;
  double sweeps_made_ = 0;

  Flags best_;
  double excess_ = 0;  ///< The present cost less the best.
  Vertices flipped_;   ///< Where the present answer may differ from the best.
  Flags is_flipped_;
};

/// The work of one sweep over the `deleted` vertices.
double sweep_work(const Graph& graph, const Flags& deleted);

/// The weights as positive whole numbers with an exact sum. Those above `ceiling`, the weight of a known
/// answer, count as just too heavy, so that they do not cost the others their precision.
std::vector<double> whole_costs(const Graph& graph, double ceiling);

}  // namespace ptolemaic
