#pragma once

#include <cstdint>

#include "solve/enumeration/masks.hpp"

namespace ptolemaic {

/// The fit tests of exhaustive search. In each, `kept` must be ptolemaic.
class PtolemaicMasks : public MaskGraph<std::uint64_t> {
 public:
  /// Whether a new vertex with these `neighbours` may join.
  [[nodiscard]] bool fits(Mask kept, Links<Mask> neighbours) const;

  /// For the last vertex: one neighbour in each component of its neighbours. What is kept of such edges is a
  /// forest.
  [[nodiscard]] Mask forest_links(unsigned v) const;

  /// Those of the `candidates` that no longer fit once `v` has joined. Each of them, and `v`, must fit alone.
  /// Adds the tests that it made to `steps`.
  ///
  /// A new obstruction holds both `v` and the candidate. If it is a long hole, the two meet in different
  /// components or at separate places of one, which a few masks show for all candidates at once. Only those
  /// that share a kept neighbour with `v` are left to test, and only for C4s and gems.
  [[nodiscard]] Mask barred(Mask kept, unsigned v, Mask candidates, std::uint64_t& steps) const;

 private:
  [[nodiscard]] bool fits_locally(Mask kept, Mask near) const;
  [[nodiscard]] bool see_alike(Mask outside, Mask partial, Mask twins) const;
};

}  // namespace ptolemaic
