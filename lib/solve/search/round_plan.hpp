// How long and how hot each round of annealing is.
//
// Short rounds keep a good answer at hand, but one long round does more than several short ones. So the
// rounds grow, and the last takes all that is left. A short cooling must stay cold, or it loses more than it
// can win back, so the heat grows with the length.
//
// Lengths are in nominal sweeps: the work that `sweep_work` expects of one. Where the kept trees are deep, a
// real sweep costs more, and the plan learns by how much.
#pragma once

#include <optional>

#include "solve/search/rounds.hpp"

namespace ptolemaic {

class RoundPlan {
 public:
  /// The `options` must outlive it.
  explicit RoundPlan(const SearchOptions& options);

  /// Nothing while the search should go on.
  [[nodiscard]] std::optional<Stop> reason_to_stop() const;

  /// Plans the next round, of which the functions below then speak.
  void begin_round();

  /// How many coolings it makes side by side. With no clock, that does not depend on the threads.
  [[nodiscard]] std::size_t replicas() const;
  /// Infinite if it lasts until the budget is spent.
  [[nodiscard]] double length_of_replica() const;
  /// For `Cooling::heat`. The coolings of all rounds are numbered in a row.
  [[nodiscard]] double heat(std::uint64_t cooling) const;
  /// Whether crossing the round's results is worth its time.
  [[nodiscard]] bool crosses() const;

  /// What one replica's cooling took.
  struct Measured {
    double real_sweeps = 0;
    double seconds = 0;
  };
  void end_round(const Measured& measured, bool has_gained);

 private:
  const SearchOptions& options_;
  double planned_real_sweeps_;
  double length_ = 0;
  double spent_ = 0;
  double spent_at_last_gain_;
  double seconds_per_sweep_ = 0;  ///< 0 until it has been measured.
  double real_per_nominal_ = 1;   ///< At most 1.
};

}  // namespace ptolemaic
