#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/support/jagged.hpp"

namespace ptolemaic {

struct Term {
  std::uint32_t column;
  double coefficient;
};

/// Minimise costs . x over 0 <= x <= 1, where each row is at least, or exactly, its right side.
struct LinearProgram {
  std::vector<double> costs;
  Jagged<Term> rows;
  std::vector<double> right_sides;
  std::vector<bool> equations;

  void add_row(std::span<const Term> terms, double right_side, bool equation = false) {
    rows.add_row(terms);
    right_sides.push_back(right_side);
    equations.push_back(equation);
  }
  void add_row(std::initializer_list<Term> terms, double right_side, bool equation = false) {
    add_row(std::span(terms.begin(), terms.size()), right_side, equation);
  }
};

/// The lower bound that any multipliers prove, safely rounded: no solver's tolerance can make it false.
double bound_from(const LinearProgram& program, std::span<const double> multipliers);

/// Solvers' tolerances are absolute. This scales costs by a power of two so that a `ceiling`, which is
/// positive and at least the optimum within a modest factor, is of a size that suits them. It caps the costs
/// that are far above that.
struct CostScale {
  explicit CostScale(double ceiling);
  double operator()(double cost) const;

  int exponent;
};

/// Free-format MPS. Column j is named `xj`, and row i `ri`. Costs that no solver could take are scaled by
/// `ceiling`, and a comment says how.
std::string to_mps(const LinearProgram& program, const std::string& name, double ceiling);

}  // namespace ptolemaic
