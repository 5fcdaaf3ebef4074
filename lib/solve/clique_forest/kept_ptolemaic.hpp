#pragma once

#include "solve/clique_forest/fitting.hpp"

namespace ptolemaic {

/// The kept graph as a clique forest.
class KeptPtolemaic final : public KeptGraph {
 public:
  KeptPtolemaic(const Graph& graph, std::vector<double> costs, std::uint64_t seed = 0);

  [[nodiscard]] bool contains(Vertex v) const override { return forest_.contains(v); }
  [[nodiscard]] Flags deleted() const override;
  bool grow(std::span<const Vertex> order) override { return grow(order, /*stop_at_misfit=*/false); }
  const Vertices& eviction_for(Vertex v, const Pricing& pricing) override;
  void insert(Vertex v) override;
  void erase(Vertex v) override;

  /// With `stop_at_misfit` it ends at the first vertex that does not fit.
  bool grow(std::span<const Vertex> order, bool stop_at_misfit);
  /// Adds `v` if it fits, for a caller who knows that its neighbours lie in this many `trees`. O(degree).
  bool insert_if_it_meets(Vertex v, std::size_t trees);

  [[nodiscard]] const CliqueForest& forest() const { return forest_; }
  /// A cheap eviction for a vertex with these rising `neighbours`, possibly with repeats. `trees` must be
  /// those of the forest as it is.
  const Vertices& eviction_for(std::span<const Vertex> neighbours, const FixedTrees& trees);

 private:
  bool fits_locally(Vertex v);

  const Graph& graph_;
  CliqueForest forest_;
  Footprint footprint_;
  Fitting fitting_;
  Random random_;
  Vertices eviction_;
};

bool is_ptolemaic(const Graph& graph);

}  // namespace ptolemaic
