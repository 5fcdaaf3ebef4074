#include "lp/simplex.hpp"

#include <ClpSimplex.hpp>
#include <cmath>

#include "core/support/error.hpp"
#include "lp/coin.hpp"

namespace ptolemaic {
namespace {

constexpr double tolerance = 1e-9;

}  // namespace

Simplex::Simplex(const LinearProgram& program, double ceiling)
    : program_(program), clp_(std::make_unique<ClpSimplex>()), scale_(ceiling) {
  std::vector<double> costs = program.costs;
  for (double& cost : costs) cost = scale_(cost);
  clp_->setLogLevel(0);
  clp_->messageHandler()->setFilePointer(stderr);
  load_columns(costs, *clp_);
  clp_->setPrimalTolerance(tolerance);
  clp_->setPerturbation(50);  // Always perturb: these programs are highly degenerate.
}

Simplex::~Simplex() = default;

bool Simplex::solve(int iteration_limit, const Budget& budget) {
  const BudgetWatch watch(budget);
  clp_->passInEventHandler(&watch);
  const RowBlock rows(program_, clp_->getNumRows());
  clp_->addRows(rows.count, rows.lower.data(), rows.upper.data(), rows.starts.data(), rows.columns.data(),
                rows.coefficients.data());
  clp_->setMaximumIterations(std::max(0, iteration_limit - iterations_));
  clp_->dual();
  iterations_ += clp_->numberIterations();
  if (clp_->isIterationLimitReached()) return false;
  if (!clp_->isProvenOptimal() && !budget.spent()) clp_->primal();
  if (!clp_->isProvenOptimal() && budget.spent()) return false;
  if (!clp_->isProvenOptimal()) fail("Clp did not solve the LP (status {})", clp_->status());
  return true;
}

std::vector<double> Simplex::point() const {
  std::vector<double> point(clp_->getColSolution(), clp_->getColSolution() + clp_->getNumCols());
  for (double& value : point) value = value < tolerance ? 0 : std::min(value, 1.0);
  return point;
}

double Simplex::lower_bound() const {
  std::vector<double> multipliers(clp_->getRowPrice(), clp_->getRowPrice() + clp_->getNumRows());
  for (double& multiplier : multipliers) multiplier = std::ldexp(multiplier, -scale_.exponent);
  return bound_from(program_, multipliers);
}

}  // namespace ptolemaic
