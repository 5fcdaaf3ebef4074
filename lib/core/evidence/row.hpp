#pragma once

#include <array>
#include <cmath>
#include <memory>
#include <string_view>

#include "core/graph/graph.hpp"
#include "core/support/random.hpp"

namespace ptolemaic {

/// Why a scoped row holds. It names a vertex by its position in the row.
struct Scopes {
  Jagged<Vertex> members;  ///< For each vertex: itself and some of its neighbours, rising.
  std::vector<Edge> links;
  /// For each link, and each subset of what its two scopes share: what the first end pays the second.
  std::vector<std::uint32_t> transfers;
};

inline constexpr std::size_t largest_scope = 16;

/// An inequality that every answer meets, where x_v is 1 if v is deleted:
/// the sum of coefficients[i] * x[vertices[i]] is `at_least` or more. All its numbers are whole.
struct Row {
  enum class Kind : std::uint8_t {
    rank,     ///< `at_least` is the optimum of the induced subgraph, with the coefficients as weights.
    density,  ///< What is kept of a clique cover of the induced subgraph is a forest.
    priced,   ///< The same, where each clique counts with a price of its own. Only in a certificate.
    scoped,   ///< Each vertex keeps a subset of its scope, and pays for that. Only in a certificate.
  };

  Kind kind = Kind::rank;
  Vertices vertices;
  std::vector<double> coefficients;
  double at_least = 0;
  bool by_counting =
      false;  ///< A hint for the checker of a rank row: the search that counts edges is the quick one.
  /// A priced row has one for each clique, in the order of the cover, and a scoped row for each vertex.
  std::vector<std::uint32_t> prices;
  std::shared_ptr<const Scopes> scopes;

  /// Which of the `row_lists` holds it.
  [[nodiscard]] std::size_t list() const { return kind == Kind::scoped ? 2 : kind == Kind::priced ? 1 : 0; }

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

/// A price stays below this, and so does a transfer.
inline constexpr std::uint32_t price_limit = 1'000'000'000;

/// A certificate's lists of rows. Each has a bound, which it proves together with the lists before it.
struct RowList {
  std::string_view rows_key;
  std::string_view bound_key;
};
inline constexpr std::array<RowList, 3> row_lists{
    {{"rows", "bound"}, {"priced_rows", "priced_bound"}, {"scoped_rows", "scoped_bound"}}};

/// Rows with multipliers, which together prove `bound`. docs/certificates.md gives the rule.
struct Certificate {
  Jagged<Vertex> twins;  ///< Classes of true twins. The first of each carries the weight of all.
  std::vector<Row> rows;
  std::vector<double> multipliers;
  double bound = 0;
  /// The bound of each list before the last that it has, for checkers that know only some kinds of row.
  std::vector<double> lesser_bounds;
};

}  // namespace ptolemaic
