#pragma once

#include "core/support/marks.hpp"
#include "solve/separators/families.hpp"

namespace ptolemaic {

class HoleSeparator final : public Separator {
 public:
  explicit HoleSeparator(const Graph& graph);

  double attempt(const Target& target, Vertex start, Random& random, std::vector<Row>& rows) override;

  /// Appends the lightest hole through the edge, if it is violated and within `scan_limit` edges' reach.
  /// Returns the edges scanned.
  std::size_t through(Edge edge, std::span<const double> values, std::size_t scan_limit,
                      std::vector<Row>& rows);

 private:
  void shorten_to_repeated_edge(Vertices& hole) const;

  const Graph& graph_;
  bool is_simple_;
  Marks beside_pivot_;
  Marks reached_;
  Vertices previous_;
  std::vector<std::pair<double, Vertex>> heap_;
};

}  // namespace ptolemaic
