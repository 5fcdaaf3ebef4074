#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "core/support/budget.hpp"
#include "lp/linear_program.hpp"

class ClpSimplex;

namespace ptolemaic {

/// The LP at one node of a branch tree, on Clp: it starts from its parent's basis, and ends early at a
/// cutoff. Whatever Clp comes to is of use, since any multipliers prove a bound, so no outcome is a failure.
class NodeLp {
 public:
  enum class Status : std::uint8_t { at_lower, at_upper, basic };

  /// The columns from `open_columns` on are fixed at 0. They are there only to keep the basis whole.
  NodeLp(const LinearProgram& program, std::size_t open_columns, std::span<const Status> columns,
         std::span<const Status> rows);
  NodeLp(const NodeLp&) = delete;
  NodeLp& operator=(const NodeLp&) = delete;
  ~NodeLp();

  /// With the rows that have been appended to the program since the last time.
  void solve(double cutoff, const Budget& budget);

  [[nodiscard]] double value() const;
  [[nodiscard]] bool is_optimal() const;
  [[nodiscard]] std::span<const double> point() const;
  [[nodiscard]] std::span<const double> multipliers() const;
  [[nodiscard]] Status column_status(std::size_t column) const;
  [[nodiscard]] Status row_status(std::size_t row) const;

 private:
  void add_new_rows();

  const LinearProgram& program_;
  std::unique_ptr<ClpSimplex> clp_;
};

}  // namespace ptolemaic
