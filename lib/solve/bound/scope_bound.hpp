// When to try the bound by neighbourhoods (scopes/scope_model.hpp) on one piece, and how large a cooling
// (cooling.hpp) to make.
#pragma once

#include <optional>

#include "solve/bound/cooling.hpp"
#include "solve/bound/row_generation.hpp"

namespace ptolemaic {

/// While the rows alone prove more, it makes short trials with growing scopes, in a share of the time that
/// follows the gap. It gives up if their trend would not pass the rows. Once it has passed them, each cooling
/// has most of a turn.
class ScopeBound {
 public:
  /// `graph` must outlive it. `known_size` is that of the scopes in an earlier certificate, or 0.
  ScopeBound(const Graph& graph, unsigned known_size);

  /// Whether the turn has room for a cooling that may gain.
  [[nodiscard]] bool is_due(const RowGeneration& rows, const Goal& goal, const Turn& turn) const;
  /// Makes those. Given an `incumbent`, a trial that takes the lead also tries to beat that, and then it
  /// pauses.
  void advance(const RowGeneration& rows, const Goal& goal, const Flags* incumbent, Turn turn);

  /// The best cooling so far, if it proves more than the rows.
  [[nodiscard]] bool leads(const RowGeneration& rows) const { return best_.rows.value > rows.value(); }
  [[nodiscard]] const Cooled& best() const { return best_; }
  WeightedRows take_rows() { return std::move(best_.rows); }

 private:
  struct Plan {
    CoolingPlan cooling;
    double work = 0;
    Budget budget;
    bool is_trial = false;
  };

  /// That with the largest scopes for which the turn has enough sweeps, if it is worth making.
  [[nodiscard]] std::optional<Plan> plan(const RowGeneration& rows, const Goal& goal, const Turn& turn) const;
  [[nodiscard]] Plan longest_cooling(unsigned size, bool is_trial, double gap, const RowGeneration& rows,
                                     const Turn& turn) const;
  [[nodiscard]] double states(unsigned scope_size) const;

  const Graph& graph_;
  std::array<double, largest_scope + 1> vertices_by_reach_{};  ///< By the largest scope that they can have.
  unsigned known_size_;
  double earlier_;  ///< The typical number of earlier neighbours.
  Cooled best_;
  Plan last_;
  double last_value_ = 0;
  double work_of_trials_ = 0;
  bool is_hopeless_ = false;
  double seconds_per_work_ = 1e-9;  ///< On one thread, as measured in the last cooling.
};

}  // namespace ptolemaic
