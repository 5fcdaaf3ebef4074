// What is asked of an LP that either solver can take, and what comes back.
#pragma once

#include <array>
#include <string_view>

#include "core/support/budget.hpp"

namespace ptolemaic {

enum class LpSolver : std::uint8_t { automatic, simplex, first_order, given };

/// Those that can be asked for.
inline constexpr std::array<std::string_view, 3> lp_solver_names{"auto", "simplex", "first-order"};
inline std::string_view name_of(LpSolver solver) {
  return solver == LpSolver::given ? "given" : lp_solver_names.at(static_cast<std::size_t>(solver));
}

/// How far each value of a given point may be off, which allows for printing it with six decimals.
inline constexpr double given_tolerance = 5e-7;

struct LpSettings {
  LpSolver solver = LpSolver::automatic;  ///< That is simplex where it is quick.
  Budget budget = {};
  unsigned threads = 1;
};

/// The first-order method goes on until its point's value exceeds its bound by at most this fraction.
inline constexpr double lp_gap = 0.01;

/// A feasible point of an LP that minimises. The optimum lies between `lower_bound` and `value`.
template <typename Point>
struct LpSolution {
  Point point;
  double value = 0;
  double lower_bound = 0;
  LpSolver solver = LpSolver::simplex;
  bool is_solved = false;  ///< The solver has ended, and its own bound confirms that.

  [[nodiscard]] bool is_within_gap() const { return value <= (1 + lp_gap) * lower_bound; }
};

/// The sum of each weight times its value.
inline double value_at(std::span<const double> weights, std::span<const double> values) {
  Sum sum;
  for (std::size_t i = 0; i < weights.size(); ++i) sum += weights[i] * values[i];
  return sum.value();
}

}  // namespace ptolemaic
