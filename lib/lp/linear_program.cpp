#include "lp/linear_program.hpp"

#include <fmt/format.h>
#include <cmath>

#include "lp/dual_bound.hpp"

namespace ptolemaic {

double bound_from(const LinearProgram& program, std::span<const double> multipliers) {
  DualBound bound(program.costs.size());
  for (std::size_t row = 0; row < program.rows.size(); ++row) {
    bound.add_row(program.equations[row] ? multipliers[row] : std::max(0.0, multipliers[row]),
                  program.right_sides[row]);
    for (const auto& [column, coefficient] : program.rows[row]) bound.add_term(column, coefficient);
  }
  return std::max(0.0, bound.value(program.costs));
}

CostScale::CostScale(double ceiling) : exponent(14 - std::ilogb(ceiling)) {}

double CostScale::operator()(double cost) const {
  // So far above the scaled ceiling that a capped column stays under every rounding threshold.
  constexpr double highest_cost = 0x1p28;
  return std::min(highest_cost, std::ldexp(cost, exponent));
}

std::string to_mps(const LinearProgram& program, const std::string& name, double ceiling) {
  const bool is_tame = std::ranges::all_of(program.costs, [&](double cost) { return cost <= 1e12; }) &&
                       (ceiling == 0 || ceiling >= 1e-3);
  const CostScale scale(ceiling > 0 ? ceiling : 1);
  // Solvers refuse, or take for 0, a number that is very small.
  const auto cost_of = [&](std::size_t column) {
    const double cost = is_tame ? program.costs[column] : scale(program.costs[column]);
    return cost < 1e-30 ? 0 : cost;
  };
  const auto columns = Jagged<Term>::grouped(program.costs.size(), [&](auto put) {
    for (std::uint32_t row = 0; row < program.rows.size(); ++row) {
      for (const auto& [column, coefficient] : program.rows[row]) put(column, Term{row, coefficient});
    }
  });
  std::string text = is_tame ? ""
                             : fmt::format("* The costs are the weights times 2^{}, and at most {}.\n",
                                           scale.exponent, scale(infinity));
  text += fmt::format("NAME {} FREE\nROWS\n N weight\n", name);
  const auto out = std::back_inserter(text);
  for (std::size_t row = 0; row < program.rows.size(); ++row) {
    fmt::format_to(out, " {} r{}\n", program.equations[row] ? 'E' : 'G', row);
  }
  text += "COLUMNS\n";
  for (std::size_t column = 0; column < columns.size(); ++column) {
    fmt::format_to(out, " x{} weight {}\n", column, cost_of(column));
    for (const auto& [row, coefficient] : columns[column])
      fmt::format_to(out, " x{} r{} {}\n", column, row, coefficient);
  }
  text += "RHS\n";
  for (std::size_t row = 0; row < program.rows.size(); ++row) {
    fmt::format_to(out, " side r{} {}\n", row, program.right_sides[row]);
  }
  text += "BOUNDS\n";
  for (std::size_t column = 0; column < columns.size(); ++column)
    fmt::format_to(out, " UP limit x{} 1\n", column);
  return text + "ENDATA\n";
}

}  // namespace ptolemaic
