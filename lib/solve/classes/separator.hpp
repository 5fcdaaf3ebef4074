#pragma once

#include <memory>

#include "core/evidence/row.hpp"
#include "core/support/budget.hpp"
#include "core/support/random.hpp"

namespace ptolemaic {

/// Rows that bind now, as starts for better ones.
struct TightRows {
  std::vector<const Row*> small;  ///< Those that could be enumerated.

  void add(const Row& row) {
    if (row.vertices.size() <= (row.kind == Row::Kind::rank ? largest_rank_row : largest_rank_row / 2))
      small.push_back(&row);
  }
};

/// A fractional answer to cut off, and what is known about it.
struct Target {
  std::span<const double> values;
  const TightRows& tight;
  /// From 1 up. Callers raise it when rows get scarce, and each attempt may then look that much further.
  double effort = 1;
  /// Flags on the vertices that a branching has fixed at 0, or empty. High coefficients on them cost nothing.
  std::span<const std::uint8_t> kept;
  Budget budget = {};  ///< For the covers of dense parts, as in `cover_of`.
};

/// One family of valid rows on one graph. A new kind of row is a new one of these.
class Separator {
 public:
  Separator() = default;
  Separator(const Separator&) = delete;
  Separator& operator=(const Separator&) = delete;
  virtual ~Separator() = default;

  /// Makes one attempt around `start`, and appends the violated rows that it finds. The result depends only
  /// on the arguments. Returns its work: roughly nanoseconds, but the same in every run.
  virtual double attempt(const Target& target, Vertex start, Random& random, std::vector<Row>& rows) = 0;
};

/// A kind of separator, and when it is used.
struct RowFamily {
  std::unique_ptr<Separator> (*make)(const Graph& graph);
  double work_in_tree;  ///< In each round of cuts at a node, for each vertex.
};

/// One of each family that the graph's class has.
std::vector<std::unique_ptr<Separator>> all_separators(const Graph& graph);

}  // namespace ptolemaic
