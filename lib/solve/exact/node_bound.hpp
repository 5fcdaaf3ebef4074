#pragma once

#include <cstdint>
#include <vector>

#include "core/evidence/proof.hpp"
#include "core/weights/wide.hpp"
#include "solve/exact/cutter.hpp"

namespace ptolemaic {

/// The vertices that the way from the root has decided.
struct Fixings {
  Flags deleted;
  Flags kept;

  [[nodiscard]] bool is_open(Vertex v) const { return !deleted[v] && !kept[v]; }

  /// What a row still asks of the open vertices. No coefficient need count for more than that.
  [[nodiscard]] double missing(const Row& row) const;
};

/// Multipliers as a proof has them: whole numbers times 2^`shift`.
struct Multipliers {
  std::vector<SharedRow> rows;
  std::vector<std::uint32_t> values;
  int shift = 0;

  /// Adds the row with the nearest multiplier that a proof allows, unless that is 0.
  void add(const SharedRow& row, double value);
};

/// The rows of a proof that has passed its check, and the multipliers of each of its nodes.
std::vector<SharedRow> shared_rows(const ProofPiece& piece);
Multipliers multipliers_of(const ProofNode& node, const std::vector<SharedRow>& rows);

/// What multipliers prove at a node, in the whole-number arithmetic that the verifier will repeat.
class NodeBound {
 public:
  NodeBound(const std::vector<Whole>& weights, const Fixings& fixings, const Multipliers& multipliers);

  [[nodiscard]] Whole value() const { return deleted_weight_ + shifted_up(rest_, shift_); }

  /// The same before it is rounded up, roughly, as a share of `primal_bound`.
  [[nodiscard]] double share_of(const Whole& primal_bound) const;

  /// For the answers that delete the open vertex `v`, and for those that keep it.
  [[nodiscard]] Whole if_deleted(Vertex v) const;
  [[nodiscard]] Whole if_kept(Vertex v) const;

 private:
  const std::vector<Whole>& weights_;
  int shift_;
  Whole deleted_weight_;
  Wide rest_ = 0;
  std::vector<Wide> slacks_;  ///< Weight less load.
};

Whole total_of(const std::vector<Whole>& weights, const Flags& set);

/// `value` over 2^`shift`, as a double that stays finite.
double scaled_double(const Whole& value, int shift);

inline int bit_length(const Whole& value) { return static_cast<int>(mpz_sizeinbase(value.get_mpz_t(), 2)); }

}  // namespace ptolemaic
