#include "solve/separators/holes.hpp"

#include <array>

namespace ptolemaic {

HoleSeparator::HoleSeparator(const Graph& graph)
    : graph_(graph),
      is_simple_(is_simple(graph)),
      beside_pivot_(graph.size()),
      reached_(graph.size()),
      previous_(graph.size()) {}

double HoleSeparator::attempt(const Target& target, Vertex start, Random& random, std::vector<Row>& rows) {
  // Enough for the short holes, which make the strongest rows. Half or twice as much gives the same bounds.
  constexpr double scans_per_effort = 400;
  constexpr double work_per_scan = 12;
  const auto neighbours = graph_.neighbours(start);
  if (neighbours.empty()) return work_per_scan;
  const Vertex one = neighbours[random.below(neighbours.size())];
  const Vertex other = neighbours[random.below(neighbours.size())];
  const Edge edge{start, target.values[one] <= target.values[other] ? one : other};
  const auto limit = static_cast<std::size_t>(scans_per_effort * target.effort);
  return work_per_scan * static_cast<double>(through(edge, target.values, limit, rows));
}

std::size_t HoleSeparator::through(Edge edge, std::span<const double> values, std::size_t scan_limit,
                                   std::vector<Row>& rows) {
  // A toll on each vertex makes the lightest path an induced one.
  constexpr double toll = 1e-10;
  constexpr double limit = 1 - least_violation;
  const auto [pivot, first] = edge;
  std::size_t scans = 4;
  if (values[pivot] + values[first] >= limit) return scans;
  scans += graph_.degree(pivot);
  beside_pivot_.assign(graph_.neighbours(pivot));
  reached_.assign(std::array{pivot, first});
  previous_[first] = pivot;
  heap_.assign(1, {values[pivot] + values[first], first});
  while (!heap_.empty() && scans < scan_limit) {
    std::ranges::pop_heap(heap_, std::greater<>());
    const auto [length, v] = heap_.back();
    heap_.pop_back();
    if (v != first && beside_pivot_.has(v)) {
      Row hole{Row::Kind::density, {v}, {}, 1};
      while (hole.vertices.back() != pivot) hole.vertices.push_back(previous_[hole.vertices.back()]);
      shorten_to_repeated_edge(hole.vertices);
      hole.coefficients.assign(hole.vertices.size(), 1);
      rows.push_back(std::move(hole));
      break;
    }
    if (graph_.degree(v) > scan_limit) continue;
    scans += graph_.degree(v);
    for (const Vertex u : graph_.neighbours(v)) {
      if (reached_.has(u)) continue;
      reached_.add(u);
      if ((v == first && beside_pivot_.has(u)) || length + values[u] >= limit) continue;
      previous_[u] = v;
      heap_.emplace_back(length + values[u] + toll, u);
      std::ranges::push_heap(heap_, std::greater<>());
    }
  }
  return scans;
}

/// A hole with a repeated edge would have another density row, and that edge alone gives a stronger one.
void HoleSeparator::shorten_to_repeated_edge(Vertices& hole) const {
  for (std::size_t i = 0; i < hole.size() && !is_simple_; ++i) {
    const Vertex u = hole[i];
    const Vertex v = hole[(i + 1) % hole.size()];
    if (graph_.multiplicity(u, v) > 1) hole = {u, v};
  }
}

std::unique_ptr<Separator> hole_separator(const Graph& graph) {
  return std::make_unique<HoleSeparator>(graph);
}

}  // namespace ptolemaic
