#pragma once

#include <cstdint>
#include <span>

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// How evictions are priced. By default at their weight; with a `spread`, all those within the `allowance`
/// cost about the same, so that chance chooses among them.
struct Pricing {
  /// An eviction within the allowance costs one or two spreads, so one beyond it loses to any three of those.
  static constexpr double spreads_if_too_heavy = 8;

  double allowance = 0;
  double spread = 0;

  /// `luck` lies in [0, 1).
  [[nodiscard]] double price(double weight, double luck) const {
    if (weight == 0) return 0;
    return weight + spread * (weight > allowance ? spreads_if_too_heavy : 1 + luck);
  }
};

/// An induced subgraph of a fixed graph that stays in the graph's class while its vertices come and go.
/// Starts empty.
class KeptGraph {
 public:
  KeptGraph() = default;
  KeptGraph(const KeptGraph&) = delete;
  KeptGraph& operator=(const KeptGraph&) = delete;
  virtual ~KeptGraph() = default;

  [[nodiscard]] virtual bool contains(Vertex v) const = 0;
  [[nodiscard]] virtual Flags deleted() const = 0;
  /// Roughly the nanoseconds spent so far, but the same in every run.
  [[nodiscard]] std::uint64_t work() const { return work_; }

  /// Offers the vertices in turn to a subgraph that is still empty, and keeps each that fits. True if all
  /// fit. O(edges + vertices log vertices), since disjoint sets answer connectivity while nothing leaves.
  virtual bool grow(std::span<const Vertex> order) = 0;

  /// A cheap set whose removal lets `v` in: empty exactly when `v` fits. Valid until the next call. `v` must
  /// have no loop. O(degree + the depth of its neighbours in their trees).
  virtual const Vertices& eviction_for(Vertex v, const Pricing& pricing) = 0;

  /// Adds a vertex that is known to fit.
  virtual void insert(Vertex v) = 0;
  virtual void erase(Vertex v) = 0;

 protected:
  std::uint64_t work_ = 0;
};

}  // namespace ptolemaic
