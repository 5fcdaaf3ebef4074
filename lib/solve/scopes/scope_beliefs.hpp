// Finds good transfers and prices for a ScopeModel, by ascent on a smoothed dual.
//
// Each vertex holds a belief about its states, which halves as the cost rises by the temperature. A link sets
// its transfers so that its two ends have the same marginals on what they share, and the prices move until
// what is expected of them cancels. As the temperature falls, the beliefs settle on the least costs.
//
// All costs are in units of a typical weight. Neither the threads nor the kernels change any result.
#pragma once

#include "solve/scopes/scope_kernels.hpp"

namespace ptolemaic {

class ScopeBeliefs {
 public:
  /// The model must outlive it. Each vertex needs a share, and then all need a temperature.
  ScopeBeliefs(const ScopeModel& model, unsigned threads,
               const ScopeKernels& kernels = available_scope_kernels().front());

  /// What the vertex pays if it is deleted. That may be negative.
  void set_share(Vertex v, double share);
  /// Makes the beliefs afresh, which costs about a sweep, and also clears their rounding errors.
  void set_temperature(double temperature);
  /// Updates each link once, and then the prices.
  void sweep();

  /// The part of a sweep that belongs to one vertex.
  void update(Vertex v) { kernels_.sweep(tables_, v, v + 1); }
  /// Makes the vertex all but sure to stay, or to go, and tells some of its neighbours.
  void fix(Vertex v, bool stays);

  /// How likely the vertex is to stay, as of the last sweep.
  [[nodiscard]] float kept(Vertex v) const { return tables_.expected[v].kept; }

  /// What the row's numbers count.
  static constexpr double row_unit = 1.0 / 2048;
  /// Rounds the transfers, and returns the row that they prove, on the graph's vertices. The beliefs then
  /// need a temperature again.
  Row rounded_row();

 private:
  using Kernel = void (*)(ScopeTables&, Vertex, Vertex);

  void run(Kernel kernel);
  void move_prices();
  /// Rounds them, appends them in the row's units, and returns the highest.
  std::uint32_t round_transfers(const Link& link, std::vector<std::uint32_t>& rounded);

  const ScopeModel& model_;
  const ScopeKernels& kernels_;
  unsigned threads_;
  ScopeTables tables_;
  /// Where each range of vertices begins, and the end. A link stays within a range or two adjacent ones.
  Vertices range_starts_;
};

}  // namespace ptolemaic
