// The checker's own derivation of density rows and priced rows, by the rules in docs/certificates.md.
#pragma once

#include <optional>

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// The list of cliques that a graph and the order of its vertices give.
struct DerivedCover {
  struct Membership {
    std::uint32_t clique;
    Vertex vertex;
  };

  std::uint32_t clique_count = 0;
  std::vector<Membership> memberships;
  std::uint64_t further_steps = 0;  ///< Beyond a pass over the graph.
};

/// O(edges * arboricity), up to a logarithm.
DerivedCover derive_chordal_cover(const Graph& graph);

/// The same by the rule for forests, whose cliques share no edge. O(edges * degree) at worst.
DerivedCover derive_forest_cover(const Graph& graph);

struct DerivedRow {
  std::vector<double> coefficients;
  double at_least = 0;
};

/// The row of a cover of `size` vertices, with a price for each clique. A density row has prices of 1. It is
/// worked out in whole numbers; nothing if those are too large for doubles to hold.
std::optional<DerivedRow> derive_row(const DerivedCover& cover, std::span<const std::uint32_t> prices,
                                     std::size_t size);

}  // namespace ptolemaic
