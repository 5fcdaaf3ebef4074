#pragma once

#include <cmath>
#include <optional>

#include "core/graph/graph.hpp"
#include "core/support/random.hpp"

namespace ptolemaic {

/// An inequality that every answer meets, where x_v is 1 if v is deleted:
/// the sum of coefficients[i] * x[vertices[i]] is `at_least` or more. All its numbers are whole.
struct Row {
  enum class Kind : std::uint8_t {
    rank,     ///< `at_least` is the optimum of the induced subgraph, with the coefficients as weights.
    density,  ///< What is kept of a clique cover of the induced subgraph is a forest.
    priced,   ///< The same, where each clique counts with a price of its own. Only in a certificate.
  };

  Kind kind = Kind::rank;
  Vertices vertices;
  std::vector<double> coefficients;
  double at_least = 0;
  bool by_counting =
      false;  ///< A hint for the checker of a rank row: the search that counts edges is the quick one.
  std::vector<std::uint32_t> prices;  ///< Of a priced row: for each clique, in the order of the cover.

  /// The same for rows on the same vertices with the same right side.
  [[nodiscard]] std::uint64_t digest() const {
    auto sum = static_cast<std::uint64_t>(at_least);
    for (const Vertex v : vertices) sum += scramble(v + 1);
    return sum;
  }

  /// The distance from `values` to the row's half-space, where neither the `fixed` vertices nor those at 1
  /// may move.
  [[nodiscard]] double depth(std::span<const double> values, std::span<const std::uint8_t> fixed) const {
    double norm = 0;
    for (std::size_t i = 0; i < vertices.size(); ++i)
      norm += !fixed[vertices[i]] && values[vertices[i]] < 1 ? coefficients[i] * coefficients[i] : 0;
    return violation(values) / std::sqrt(std::max(1.0, norm));
  }

  /// How far `values` fall short of the row.
  [[nodiscard]] double violation(std::span<const double> values) const {
    double missing = at_least;
    for (std::size_t i = 0; i < vertices.size(); ++i) missing -= coefficients[i] * values[vertices[i]];
    return missing;
  }
};

/// A row that is violated by less is not worth adding.
inline constexpr double least_violation = 0.004;

/// Limits on a rank row, which a checker must solve again. A forest is quicker to test, so its rows may be
/// larger.
inline constexpr std::size_t largest_rank_row = 64;
inline constexpr std::size_t largest_forest_row = 128;
inline constexpr std::uint64_t most_rank_steps = 300'000;

/// The price of a clique stays below this.
inline constexpr std::uint32_t price_limit = 1'000'000'000;

/// Rows with multipliers, which together prove `bound`. docs/certificates.md gives the rule.
struct Certificate {
  Jagged<Vertex> twins;  ///< Classes of true twins. The first of each carries the weight of all.
  std::vector<Row> rows;
  std::vector<double> multipliers;
  double bound = 0;
  /// What the rows prove without the priced ones, for checkers that do not know those. Nothing if there are
  /// none.
  std::optional<double> unpriced_bound;
};

}  // namespace ptolemaic
