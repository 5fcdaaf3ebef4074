// What the LP and the ILP both need to talk to COIN-OR.
#pragma once

#include <ClpEventHandler.hpp>
#include <CoinFinite.hpp>
#include <CoinTypes.hpp>

#include "core/support/budget.hpp"
#include "lp/linear_program.hpp"

namespace ptolemaic {

/// The rows of a program from `first` on, as COIN-OR takes them.
struct RowBlock {
  RowBlock(const LinearProgram& program, int first) : count(static_cast<int>(program.rows.size()) - first) {
    for (auto row = static_cast<std::size_t>(first); row < program.rows.size(); ++row) {
      for (const auto& [column, coefficient] : program.rows[row]) {
        columns.push_back(static_cast<int>(column));
        coefficients.push_back(coefficient);
      }
      starts.push_back(static_cast<CoinBigIndex>(columns.size()));
      lower.push_back(program.right_sides[row]);
      upper.push_back(program.equations[row] ? program.right_sides[row] : COIN_DBL_MAX);
    }
  }

  int count;
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> columns;
  std::vector<double> coefficients;
  std::vector<double> lower;
  std::vector<double> upper;
};

/// Gives `solver` columns in [0, 1] with these costs, and no rows.
template <typename Solver>
void load_columns(const std::vector<double>& costs, Solver& solver) {
  const std::vector<CoinBigIndex> starts(costs.size() + 1, 0);
  const std::vector<double> upper(costs.size(), 1);
  solver.loadProblem(static_cast<int>(costs.size()), 0, starts.data(), nullptr, nullptr, nullptr,
                     upper.data(), costs.data(), nullptr, nullptr);
}

/// Stops Clp after the iteration in which the budget runs out.
class BudgetWatch final : public ClpEventHandler {
 public:
  explicit BudgetWatch(const Budget& budget) : budget_(budget) {}

  int event(Event event) override { return event == endOfIteration && budget_.spent() ? 0 : -1; }
  [[nodiscard]] ClpEventHandler* clone() const override { return new BudgetWatch(*this); }

 private:
  Budget budget_;
};

}  // namespace ptolemaic
