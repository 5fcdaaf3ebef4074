#pragma once

#include <memory>

#include "core/support/budget.hpp"
#include "lp/linear_program.hpp"

class ClpSimplex;

namespace ptolemaic {

/// Solves a linear program with Clp, and again from the last basis once rows have been appended.
class Simplex {
 public:
  /// `ceiling` is as for CostScale.
  Simplex(const LinearProgram& program, double ceiling);
  Simplex(const Simplex&) = delete;
  Simplex& operator=(const Simplex&) = delete;
  ~Simplex();

  /// False if the optimum takes more than `iteration_limit` iterations, all solves counted, or more than the
  /// budget.
  [[nodiscard]] bool solve(int iteration_limit, const Budget& budget = Budget());

  /// The optimal point, clamped to [0, 1].
  [[nodiscard]] std::vector<double> point() const;
  /// The optimal value or a hair less: never more.
  [[nodiscard]] double lower_bound() const;

  static constexpr int unlimited = INT32_MAX;

 private:
  const LinearProgram& program_;
  std::unique_ptr<ClpSimplex> clp_;
  CostScale scale_;
  int iterations_ = 0;
};

}  // namespace ptolemaic
