#pragma once

#include <memory>
#include <span>
#include <vector>

#include "solve/separators/holes.hpp"

namespace ptolemaic {

/// Rows are shared by the nodes that use them, and go with the last of those.
using SharedRow = std::shared_ptr<const Row>;

/// Finds rows that a node's point violates. Each thread has its own, and the results depend only on the
/// arguments.
class Cutter {
 public:
  explicit Cutter(const Graph& graph);

  /// The rows that cut deepest, from the `cut_pool` and from the separators.
  std::vector<SharedRow> separate(const Target& target, std::span<const SharedRow> cut_pool, Random& random);

  /// Obstructions that `deleted` leaves; none exactly if it is an answer.
  std::vector<SharedRow> obstructions(const Flags& deleted);

 private:
  const Graph& graph_;
  std::vector<std::unique_ptr<Separator>> separators_;
  HoleSeparator holes_;
};

}  // namespace ptolemaic
