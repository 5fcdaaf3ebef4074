// Finds rows that the relaxation's point violates, and learns which families of rows pay on this graph.
//
// A round gives each family a share of the work. A new row raises the bound by about its violation times the
// multiplier that it then wins, and the shares follow that gain for each unit of work. A family whose rows
// get scarce looks further. Work is counted and not timed, so the rows depend neither on the machine nor on
// the threads.
#pragma once

#include <memory>
#include <vector>

#include "core/support/budget.hpp"
#include "solve/bound/relaxation.hpp"

namespace ptolemaic {

class Separation {
 public:
  /// `graph` must outlive it. It makes covers if the LP begins with one, which is then the `first_cover`.
  Separation(const Graph& graph, const PricedCover* first_cover, std::uint64_t seed);

  /// Spends about `work` on finding rows, and adds them. Returns the work done.
  double add_cuts(Relaxation& relaxation, double work, const Budget& budget, unsigned threads);

  /// Moves the shares by what those rows have gained, once the relaxation has been solved with them.
  void learn(const Relaxation& relaxation);

 private:
  struct Family {
    double share = 0.25;
    double effort = 1;
    double credit = 0;  ///< Work that it may still do. One attempt can take that of several rounds.
    double attempt_work = 1;
    double work = 0;  ///< This and the gain fade from round to round.
    double gain = 0;
  };
  /// One thread's task.
  struct Batch {
    std::size_t family;
    double allowance;
    std::uint64_t seed;
    std::vector<Row> rows;
    std::optional<PricedCover> cover;
    double work = 0;
    double attempts = 0;
  };
  struct NewRow {
    std::size_t family;
    double violation;
  };

  [[nodiscard]] std::size_t cover_family() const { return families_.size() - 1; }
  std::vector<Batch> plan_batches(double work, bool with_cover);
  void run(Batch& batch, std::span<const double> values, const TightRows& tight, const Budget& budget,
           unsigned worker);
  void collect(std::span<Batch> batches, Relaxation& relaxation);

  const Graph& graph_;
  bool makes_covers_;
  Random seeds_;
  std::vector<Family> families_;  ///< Those of the graph's class, and then the covers.
  std::vector<std::vector<std::unique_ptr<Separator>>> separators_;  ///< A set for each worker.
  std::vector<NewRow> new_rows_;
  std::vector<double> values_before_cover_;  ///< Empty unless the last round added a cover.
};

}  // namespace ptolemaic
