#include "solve/mesh/neighbourhood_model.hpp"

#include <algorithm>
#include <bit>

#include "core/support/rounding.hpp"

namespace ptolemaic {

NeighbourhoodModel::NeighbourhoodModel(const Graph& graph) : half_edges_(graph.size()) {
  SubgraphCutter cutter(graph);
  for (Vertex v = 0; v < graph.size(); ++v) add_vertex(graph, v, cutter);
}

void NeighbourhoodModel::add_vertex(const Graph& graph, Vertex v, SubgraphCutter& cutter) {
  Vertices members(graph.neighbours(v).begin(), graph.neighbours(v).end());
  const auto centre = static_cast<Vertex>(std::ranges::lower_bound(members, v) - members.begin());
  members.insert(members.begin() + centre, v);
  const Graph local = cutter.induced(members).graph;
  PtolemaicMasks masks;
  for (Vertex i = 0; i < local.size(); ++i) masks.push(i, earlier_neighbours<PtolemaicMasks::Mask>(local, i));
  own_bits_.push_back(1U << centre);
  add_prices_paid(masks, local.size(), centre);

  for (Vertex i = 0; i < local.size(); ++i) {
    const Vertex u = members[i];
    const unsigned shared = static_cast<unsigned>(masks.around(i)) | 1U << i;
    const Projection* const projection = projection_for(local.size(), shared);
    if (u > v) {
      half_edges_[v].push_back({.edge = transfers_.size(), .projection = projection, .sign = 1});
      transfers_.add_row(std::vector<double>(std::size_t{1} << std::popcount(shared)));
    } else if (u < v) {
      const auto around_u = graph.neighbours(u);
      const auto position =
          static_cast<std::size_t>(std::ranges::lower_bound(around_u, v) - around_u.begin());
      const HalfEdge& other = half_edges_[u][position];
      half_edges_[v].push_back({.edge = other.edge, .projection = projection, .sign = -1});
      shared_parts_.push_back(
          {.edge = other.edge, .ends = {u, v}, .projections = {other.projection, projection}});
    }
  }
}

/// A state is ptolemaic if it is so without its lowest vertex, and that one fits.
void NeighbourhoodModel::add_prices_paid(const PtolemaicMasks& masks, std::size_t size, Vertex centre) {
  std::vector<std::int8_t> paid(std::size_t{1} << size);
  for (unsigned state = 1; state < paid.size(); ++state) {
    const unsigned rest = state & (state - 1);
    if (paid[rest] == barred || !masks.fits(rest, {.all = masks.around(lowest(std::uint64_t{state}))})) {
      paid[state] = barred;
    } else if ((state >> centre & 1U) != 0) {
      paid[state] = -1;
      for (PtolemaicMasks::Mask earlier = state & ((1U << centre) - 1); earlier != 0; ++paid[state])
        earlier &= ~masks.component_of(lowest(earlier), earlier);
    }
  }
  prices_paid_.add_row(paid);
}

/// It packs the `shared` bits of a state together.
const NeighbourhoodModel::Projection* NeighbourhoodModel::projection_for(std::size_t size, unsigned shared) {
  const auto [entry, is_new] = projections_.try_emplace({size, shared}, std::size_t{1} << size);
  for (unsigned state = 0; is_new && state < entry->second.size(); ++state) {
    for (unsigned rest = shared, place = 0; rest != 0; rest &= rest - 1, ++place)
      entry->second[state] |= (state & rest & -rest) != 0 ? 1U << place : 0;
  }
  return &entry->second;
}

void NeighbourhoodModel::find_costs(Vertex v, double weight, double price, std::span<const double> transfers,
                                    std::vector<double>& costs) const {
  const std::span<const std::int8_t> paid = prices_paid_[v];
  costs.resize(paid.size());
  for (std::size_t state = 0; state < paid.size(); ++state) {
    const double own_cost = (state & own_bits_[v]) != 0 ? price * paid[state] : weight;
    costs[state] = paid[state] == barred ? infinity : own_cost;
  }
  for (const auto& [edge, projection, sign] : half_edges_[v]) {
    for (std::size_t state = 0; state < costs.size(); ++state)
      costs[state] += sign * transfers[transfers_.start(edge) + (*projection)[state]];
  }
}

}  // namespace ptolemaic
