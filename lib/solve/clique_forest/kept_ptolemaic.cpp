#include "solve/clique_forest/kept_ptolemaic.hpp"

#include "core/support/disjoint_sets.hpp"
#include "core/support/error.hpp"
#include "core/support/marks.hpp"

namespace ptolemaic {
namespace {

// Estimates in nanoseconds. Counting them, instead of reading a clock, makes a work budget reproducible.
constexpr std::uint64_t work_per_call = 30;
constexpr std::uint64_t work_per_spot = 20;
constexpr std::uint64_t work_per_neighbour = 2;
constexpr std::uint64_t work_per_step = 5;

}  // namespace

KeptPtolemaic::KeptPtolemaic(const Graph& graph, std::vector<double> costs, std::uint64_t seed)
    : graph_(graph),
      forest_(std::move(costs)),
      footprint_(forest_, graph.size()),
      fitting_(forest_, footprint_),
      random_(seed) {}

Flags KeptPtolemaic::deleted() const {
  Flags flags(graph_.size());
  for (Vertex v = 0; v < graph_.size(); ++v) flags[v] = contains(v) ? 0 : 1;
  return flags;
}

bool KeptPtolemaic::fits_locally(Vertex v) {
  footprint_.gather(graph_.neighbours(v));
  work_ +=
      work_per_call + work_per_neighbour * graph_.degree(v) + 2 * work_per_spot * footprint_.spots().size();
  return fitting_.least_eviction({}, random_) == 0;
}

bool KeptPtolemaic::insert_if_it_meets(Vertex v, std::size_t trees) {
  if (!fits_locally(v)) return false;
  const auto attachments = fitting_.attachments();
  if (attachments.size() != trees) return false;
  forest_.insert(v, attachments);
  return true;
}

bool KeptPtolemaic::grow(std::span<const Vertex> order, bool stop_at_misfit) {
  DisjointSets trees(graph_.size());
  Marks met(graph_.size());
  bool all_fit = true;
  for (const Vertex v : order) {
    std::size_t trees_met = 0;
    met.clear();
    for (const Vertex u : graph_.neighbours(v)) {
      if (!contains(u) || met.has(trees.find(u))) continue;
      met.add(trees.find(u));
      ++trees_met;
    }
    if (!insert_if_it_meets(v, trees_met)) {
      if (stop_at_misfit) return false;
      all_fit = false;
      continue;
    }
    for (const Vertex u : graph_.neighbours(v)) {
      if (contains(u)) trees.join(u, v);
    }
  }
  return all_fit;
}

const Vertices& KeptPtolemaic::eviction_for(Vertex v, const Pricing& pricing) {
  footprint_.gather(graph_.neighbours(v));
  work_ += work_per_step * footprint_.connect(pricing, random_);
  work_ += work_per_call + work_per_neighbour * graph_.degree(v) + work_per_spot * footprint_.spots().size();
  fitting_.least_eviction(pricing, random_);
  eviction_ = fitting_.evicted();
  if (eviction_.size() > 1) {
    std::ranges::sort(eviction_);
    eviction_.erase(std::unique(eviction_.begin(), eviction_.end()), eviction_.end());
  }
  return eviction_;
}

const Vertices& KeptPtolemaic::eviction_for(std::span<const Vertex> neighbours, const FixedTrees& trees) {
  footprint_.gather(neighbours);
  footprint_.connect(trees);
  fitting_.least_eviction({}, random_);
  return fitting_.evicted();
}

void KeptPtolemaic::insert(Vertex v) {
  if (!fits_locally(v)) fail("internal error: vertex {} was to fit, and does not", v);
  forest_.insert(v, fitting_.attachments());
}

void KeptPtolemaic::erase(Vertex v) {
  work_ += 3 * work_per_call;
  forest_.erase(v);
}

bool is_ptolemaic(const Graph& graph) {
  return KeptPtolemaic(graph, std::vector<double>(graph.size(), 1))
      .grow(first_vertices(graph.size()), /*stop_at_misfit=*/true);
}

}  // namespace ptolemaic
