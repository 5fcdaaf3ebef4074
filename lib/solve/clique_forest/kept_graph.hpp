#pragma once

#include "solve/clique_forest/fitting.hpp"

namespace ptolemaic {

/// A ptolemaic induced subgraph of a fixed graph, whose vertices come and go. Starts empty.
class KeptGraph {
 public:
  /// `costs` are what evictions minimise: positive whole numbers with an exact sum.
  KeptGraph(const Graph& graph, std::vector<double> costs, std::uint64_t seed = 0);
  KeptGraph(const KeptGraph&) = delete;
  KeptGraph& operator=(const KeptGraph&) = delete;

  [[nodiscard]] bool contains(Vertex v) const { return forest_.contains(v); }
  [[nodiscard]] Flags deleted() const;
  /// Roughly the nanoseconds spent so far, but the same in every run.
  [[nodiscard]] std::uint64_t work() const { return work_; }

  /// Offers the vertices in turn to a subgraph that is still empty, and keeps each that fits.
  /// With `stop_at_misfit` it ends at the first that does not. True if all fit.
  /// O(edges + vertices log vertices), since disjoint sets answer connectivity while nothing leaves.
  bool grow(std::span<const Vertex> order, bool stop_at_misfit = false);

  /// Adds `v` if it fits, for a caller who knows that its neighbours lie in this many `trees`. O(degree).
  bool insert_if_it_meets(Vertex v, std::size_t trees);

  /// A cheap set whose removal lets `v` in: empty exactly when `v` fits. Valid until the next call.
  /// O(degree + the depth of its neighbours in the forest).
  const Vertices& eviction_for(Vertex v, const Pricing& pricing = {});

  /// Adds a vertex that is known to fit.
  void insert(Vertex v);
  void erase(Vertex v);

 private:
  bool fits_locally(Vertex v);

  const Graph& graph_;
  CliqueForest forest_;
  Footprint footprint_;
  Fitting fitting_;
  Random random_;
  Vertices eviction_;
  std::uint64_t work_ = 0;
};

bool is_ptolemaic(const Graph& graph);

}  // namespace ptolemaic
