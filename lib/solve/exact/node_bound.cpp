#include "solve/exact/node_bound.hpp"

#include <algorithm>
#include <cmath>

namespace ptolemaic {

double Fixings::missing(const Row& row) const {
  double missing = row.at_least;
  for (std::size_t i = 0; i < row.vertices.size(); ++i)
    missing -= deleted[row.vertices[i]] ? row.coefficients[i] : 0;
  return missing;
}

void Multipliers::add(const SharedRow& row, double value) {
  if (!(value >= 0.5)) return;
  rows.push_back(row);
  values.push_back(static_cast<std::uint32_t>(std::min<double>(std::round(value), multiplier_limit - 1)));
}

std::vector<SharedRow> shared_rows(const ProofPiece& piece) {
  std::vector<SharedRow> rows;
  for (Row row : piece.rows) {
    row.at_least = std::floor(row.at_least);
    rows.push_back(std::make_shared<const Row>(std::move(row)));
  }
  return rows;
}

Multipliers multipliers_of(const ProofNode& node, const std::vector<SharedRow>& rows) {
  return {.rows = picked(rows, node.rows), .values = node.multipliers, .shift = node.shift};
}

NodeBound::NodeBound(const std::vector<Whole>& weights, const Fixings& fixings,
                     const Multipliers& multipliers)
    : weights_(weights),
      shift_(multipliers.shift),
      deleted_weight_(total_of(weights, fixings.deleted)),
      slacks_(weights.size()) {
  for (Vertex v = 0; v < weights.size(); ++v) slacks_[v] = shifted_down(weights[v], shift_);
  for (std::size_t r = 0; r < multipliers.rows.size(); ++r) {
    const Row& row = *multipliers.rows[r];
    const double missing = fixings.missing(row);
    if (missing <= 0) continue;
    const Wide multiplier = multipliers.values[r];
    rest_ += multiplier * static_cast<std::int64_t>(missing);
    for (std::size_t i = 0; i < row.vertices.size(); ++i)
      slacks_[row.vertices[i]] -=
          multiplier * static_cast<std::int64_t>(std::min(missing, row.coefficients[i]));
  }
  for (Vertex v = 0; v < weights.size(); ++v) rest_ += fixings.is_open(v) ? std::min<Wide>(0, slacks_[v]) : 0;
}

double NodeBound::share_of(const Whole& primal_bound) const {
  const int length = bit_length(primal_bound);
  return (scaled_double(deleted_weight_, length) +
          std::ldexp(static_cast<double>(std::max<Wide>(0, rest_)), shift_ - length)) /
         scaled_double(primal_bound, length);
}

Whole NodeBound::if_deleted(Vertex v) const {
  return deleted_weight_ + std::max(weights_[v], shifted_up(rest_ + std::max<Wide>(0, slacks_[v]), shift_));
}

Whole NodeBound::if_kept(Vertex v) const {
  return deleted_weight_ + shifted_up(rest_ - std::min<Wide>(0, slacks_[v]), shift_);
}

Whole total_of(const std::vector<Whole>& weights, const Flags& set) {
  Whole total;
  for (std::size_t v = 0; v < set.size(); ++v) {
    if (set[v]) total += weights[v];
  }
  return total;
}

double scaled_double(const Whole& value, int shift) {
  constexpr long most_exponent = 500;
  long exponent = 0;
  const double fraction = mpz_get_d_2exp(&exponent, value.get_mpz_t());
  return std::ldexp(fraction, static_cast<int>(std::clamp(exponent - shift, -most_exponent, most_exponent)));
}

}  // namespace ptolemaic
