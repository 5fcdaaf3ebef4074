// Paths in a clique forest that no longer changes, each in O(log cliques).
//
// Beside its step towards the root, each clique has one jump, whose length is 2^k - 1 (E. W. Myers, Inf.
// Process. Lett. 17, 241, 1983). Where the two jumps above it are equally long, it spans them both.
#pragma once

#include "solve/clique_forest/clique_forest.hpp"

namespace ptolemaic {

class FixedTrees {
 public:
  using Clique = CliqueForest::Clique;

  /// `forest` must outlive it. O(cliques).
  explicit FixedTrees(const CliqueForest& forest);

  /// In a depth-first order of all the trees.
  [[nodiscard]] std::uint32_t position(Clique c) const { return places_[c].position; }
  /// Where the ways from both to the root meet, or `none`. `earlier` must not come after `later` in that
  /// order.
  [[nodiscard]] Clique meeting(Clique earlier, Clique later) const;
  /// The lightest clique from `c` up to `top`, without `top`.
  [[nodiscard]] Clique lightest_below(Clique c, Clique top) const;

 private:
  struct Place {
    std::uint32_t position = 0;
    std::uint32_t depth = 0;
    Clique jump = none;
    Clique lightest = none;  ///< From here to where the jump ends, without that.
  };

  [[nodiscard]] Clique lighter(Clique a, Clique b) const {
    return forest_.rung(b).weight < forest_.rung(a).weight ? b : a;
  }
  [[nodiscard]] std::uint32_t length_of_jump(Clique c) const {
    return places_[c].jump == none ? 0 : places_[c].depth - places_[places_[c].jump].depth;
  }

  const CliqueForest& forest_;
  std::vector<Place> places_;
};

}  // namespace ptolemaic
