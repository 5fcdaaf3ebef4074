#include "lp/node_lp.hpp"

#include <ClpSimplex.hpp>

#include "lp/coin.hpp"

namespace ptolemaic {
namespace {

ClpSimplex::Status clp_status(NodeLp::Status status) {
  if (status == NodeLp::Status::basic) return ClpSimplex::basic;
  return status == NodeLp::Status::at_upper ? ClpSimplex::atUpperBound : ClpSimplex::atLowerBound;
}

}  // namespace

NodeLp::NodeLp(const LinearProgram& program, std::size_t open_columns, std::span<const Status> columns,
               std::span<const Status> rows)
    : program_(program), clp_(std::make_unique<ClpSimplex>()) {
  clp_->setLogLevel(0);
  clp_->scaling(0);
  clp_->setPerturbation(50);
  load_columns(program.costs, *clp_);
  for (std::size_t column = open_columns; column < program.costs.size(); ++column)
    clp_->setColumnUpper(static_cast<int>(column), 0);
  add_new_rows();
  clp_->createStatus();
  for (std::size_t column = 0; column < columns.size(); ++column)
    clp_->setColumnStatus(static_cast<int>(column), clp_status(columns[column]));
  for (std::size_t row = 0; row < rows.size(); ++row)
    clp_->setRowStatus(static_cast<int>(row), clp_status(rows[row]));
}

NodeLp::~NodeLp() = default;

void NodeLp::add_new_rows() {
  const RowBlock rows(program_, clp_->getNumRows());
  if (rows.count > 0)
    clp_->addRows(rows.count, rows.lower.data(), rows.upper.data(), rows.starts.data(), rows.columns.data(),
                  rows.coefficients.data());
}

void NodeLp::solve(double cutoff, const Budget& budget) {
  add_new_rows();
  const BudgetWatch watch(budget);
  clp_->passInEventHandler(&watch);
  clp_->setDualObjectiveLimit(cutoff);
  clp_->dual();
}

double NodeLp::value() const { return clp_->objectiveValue(); }

bool NodeLp::is_optimal() const { return clp_->isProvenOptimal(); }

std::span<const double> NodeLp::point() const { return {clp_->getColSolution(), program_.costs.size()}; }

std::span<const double> NodeLp::multipliers() const {
  return {clp_->getRowPrice(), static_cast<std::size_t>(clp_->getNumRows())};
}

NodeLp::Status NodeLp::column_status(std::size_t column) const {
  const ClpSimplex::Status status = clp_->getColumnStatus(static_cast<int>(column));
  return status == ClpSimplex::basic          ? Status::basic
         : status == ClpSimplex::atUpperBound ? Status::at_upper
                                              : Status::at_lower;
}

NodeLp::Status NodeLp::row_status(std::size_t row) const {
  return clp_->getRowStatus(static_cast<int>(row)) == ClpSimplex::basic ? Status::basic : Status::at_lower;
}

}  // namespace ptolemaic
