// The choices and costs of neighbourhood_bound.hpp, as tables.
//
// A vertex's *states* are the subsets of its closed neighbourhood, numbered as bit masks over that in rising
// order. An edge's states are likewise the subsets of what its two ends both see. A *projection* takes a
// state of an end to the state of the edge that agrees with it.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "core/graph/subgraph.hpp"
#include "solve/enumeration/ptolemaic_masks.hpp"

namespace ptolemaic {

class NeighbourhoodModel {
 public:
  using Projection = std::vector<std::uint16_t>;

  struct SharedPart {
    std::uint32_t edge;
    std::array<Vertex, 2> ends;  ///< The earlier one pays the transfer, and the later one receives it.
    std::array<const Projection*, 2> projections;
  };

  /// In `prices_paid`, a state that is not ptolemaic.
  static constexpr std::int8_t barred = INT8_MAX;

  /// Every degree must be below `largest_neighbourhood`.
  explicit NeighbourhoodModel(const Graph& graph);
  NeighbourhoodModel(const NeighbourhoodModel&) = delete;
  NeighbourhoodModel& operator=(const NeighbourhoodModel&) = delete;

  /// For each vertex and state, how many times it pays the price: from -1 up, or `barred`.
  [[nodiscard]] const Jagged<std::int8_t>& prices_paid() const { return prices_paid_; }
  /// One for each edge, by its later end.
  [[nodiscard]] const std::vector<SharedPart>& shared_parts() const { return shared_parts_; }
  /// For each edge and each of its states, what one end pays the other. They begin at 0.
  [[nodiscard]] Jagged<double>& transfers() { return transfers_; }

  /// Gives `costs` the cost of each of the vertex's states. `transfers` are laid out as the model's own.
  void find_costs(Vertex v, double weight, double price, std::span<const double> transfers,
                  std::vector<double>& costs) const;

 private:
  struct HalfEdge {
    std::uint32_t edge;
    const Projection* projection;
    double sign;  ///< Of the transfer in this end's cost.
  };

  void add_vertex(const Graph& graph, Vertex v, SubgraphCutter& cutter);
  void add_prices_paid(const PtolemaicMasks& masks, std::size_t size, Vertex centre);
  const Projection* projection_for(std::size_t size, unsigned shared);

  std::map<std::pair<std::size_t, unsigned>, Projection> projections_;  ///< Many edges share each.
  std::vector<std::vector<HalfEdge>> half_edges_;  ///< For each vertex, in the order of its neighbours.
  std::vector<unsigned> own_bits_;                 ///< Each vertex's own bit in its states.
  std::vector<SharedPart> shared_parts_;
  Jagged<std::int8_t> prices_paid_;
  Jagged<double> transfers_;
};

}  // namespace ptolemaic
