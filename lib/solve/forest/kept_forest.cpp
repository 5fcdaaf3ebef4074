#include "solve/forest/kept_forest.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "core/support/disjoint_sets.hpp"
#include "core/support/marks.hpp"
#include "core/support/rounding.hpp"

namespace ptolemaic {
namespace {

// Estimates in nanoseconds.
constexpr std::uint64_t work_per_call = 30;
constexpr std::uint64_t work_per_trail = 25;
constexpr std::uint64_t work_per_neighbour = 2;
constexpr std::uint64_t work_per_step = 5;

}  // namespace

KeptForest::KeptForest(const Graph& graph, std::vector<double> costs, std::uint64_t seed)
    : graph_(graph),
      costs_(std::move(costs)),
      parent_(graph.size(), absent),
      random_(seed),
      seen_(graph.size()) {}

Flags KeptForest::deleted() const {
  Flags flags(graph_.size());
  for (Vertex v = 0; v < graph_.size(); ++v) flags[v] = contains(v) ? 0 : 1;
  return flags;
}

bool KeptForest::grow(std::span<const Vertex> order) {
  DisjointSets trees(graph_.size());
  Marks met(graph_.size());
  bool all_fit = true;
  for (const Vertex v : order) {
    met.assign(std::array{v});
    neighbours_.clear();
    const bool fits = std::ranges::all_of(graph_.neighbours(v), [&](Vertex u) {
      if (!contains(u) && u != v) return true;
      const Vertex tree = trees.find(u);
      neighbours_.push_back(u);
      if (met.has(tree)) return false;
      met.add(tree);
      return true;
    });
    all_fit = all_fit && fits;
    if (!fits) continue;
    for (const Vertex u : neighbours_) trees.join(u, v);
    link(v, neighbours_);
  }
  return all_fit;
}

void KeptForest::insert(Vertex v) {
  neighbours_.clear();
  for (const Vertex u : graph_.neighbours(v)) {
    if (contains(u)) neighbours_.push_back(u);
  }
  work_ += work_per_call + work_per_neighbour * graph_.degree(v);
  link(v, neighbours_);
}

/// Hangs `v` from the neighbour that lies deepest, found by a race to the roots, and the other trees from
/// `v`.
void KeptForest::link(Vertex v, std::span<const Vertex> neighbours) {
  climbers_.clear();
  for (const Vertex u : neighbours) climbers_.emplace_back(u, u);
  for (std::size_t i = 0; climbers_.size() > 1; i = i + 1 < climbers_.size() ? i + 1 : 0) {
    work_ += 2 * work_per_step;
    if ((climbers_[i].first = parent_[climbers_[i].first]) != none) continue;
    for (Vertex above = v, at = climbers_[i].second; at != none;)
      above = std::exchange(at, std::exchange(parent_[at], above));
    climbers_[i] = climbers_.back();
    climbers_.pop_back();
  }
  parent_[v] = climbers_.empty() ? none : climbers_.front().second;
}

void KeptForest::erase(Vertex v) {
  work_ += work_per_call + work_per_neighbour * graph_.degree(v);
  parent_[v] = absent;
  for (const Vertex u : graph_.neighbours(v)) {
    if (parent_[u] == v) parent_[u] = none;
  }
}

const Vertices& KeptForest::eviction_for(Vertex v, const Pricing& pricing) {
  begin_trails(v);
  climb();
  work_ += work_per_call + work_per_neighbour * graph_.degree(v) + work_per_trail * meetings_.size();
  std::ranges::sort(meetings_);
  for (auto i = static_cast<std::uint32_t>(meetings_.size()); i-- > 0;) {
    trails_[meetings_[i].host].first_meeting = i;
    ++trails_[meetings_[i].host].waiting;
  }
  cells_.clear();
  // Each trail is priced once its guests are. One that meets nothing needs no cut.
  for (std::uint32_t start = 0; start < trail_count_; ++start) {
    if (trails_[start].waiting != 0 || trails_[start].host == none) continue;
    for (std::uint32_t index = start; index != none && trails_[index].waiting == 0;) {
      price_trail(index, pricing);
      Trail& trail = trails_[index];
      trail.waiting = none;
      trail.host == none ? evict(trail.choice.held) : void(--trails_[trail.host].waiting);
      index = trail.host;
    }
  }
  return eviction_;
}

/// A neighbour with two edges must leave in any case. It gets no trail, and ends those that reach it.
void KeptForest::begin_trails(Vertex v) {
  if (++stamp_ == 0) {
    std::ranges::fill(seen_, Seen{});
    stamp_ = 1;
  }
  eviction_.clear();
  climbers_.clear();
  meetings_.clear();
  trail_count_ = 0;
  for (const Vertex u : graph_.neighbours(v)) {
    if (!contains(u)) continue;
    if (seen_[u].stamp == stamp_) {
      eviction_.push_back(u);
      seen_[u].trail = none;
      climbers_.pop_back();
      --trail_count_;
      continue;
    }
    if (trail_count_ == trails_.size()) trails_.emplace_back();
    Trail& trail = trails_[trail_count_];
    trail.vertices.clear();
    trail.vertices.push_back(u);
    trail.host = none;
    trail.first_meeting = trail.waiting = 0;
    seen_[u] = {stamp_, trail_count_, 0};
    climbers_.emplace_back(u, trail_count_++);
  }
}

void KeptForest::climb() {
  // The last climber has nobody to meet, unless one went ahead of it to the top of a tree.
  bool top_reached = false;
  for (std::uint32_t position = 1; climbers_.size() > (top_reached ? 0 : 1); ++position) {
    work_ += work_per_step * climbers_.size();
    for (std::size_t i = 0; i < climbers_.size();) {
      auto& [at, index] = climbers_[i];
      const Vertex up = parent_[at];
      if (up != none && seen_[up].stamp != stamp_) {
        seen_[up] = {stamp_, index, position};
        trails_[index].vertices.push_back(at = up);
        ++i;
        continue;
      }
      if (up == none || seen_[up].trail == none) {
        top_reached = true;
      } else {
        trails_[index].host = seen_[up].trail;
        meetings_.push_back({seen_[up].trail, seen_[up].position, index});
      }
      climbers_[i] = climbers_.back();
      climbers_.pop_back();
    }
  }
}

void KeptForest::price_trail(std::uint32_t index, const Pricing& pricing) {
  Trail& trail = trails_[index];
  const std::span<const Vertex> vertices = trail.vertices;
  const auto cheaper = [](Cut a, Cut b) { return a.price <= b.price ? a : b; };
  Choice choice{{infinity}, {}};
  std::size_t passed = 0;
  const auto pass_until = [&](std::size_t end) {
    if (passed < end)
      choice.clear = cheaper(choice.clear,
                             both(choice.held, lightest_of(vertices.subspan(passed, end - passed), pricing)));
  };
  const auto is_own = [&](std::size_t i) { return i < meetings_.size() && meetings_[i].host == index; };
  for (std::size_t next = trail.first_meeting; is_own(next);) {
    const std::uint32_t position = meetings_[next].position;
    pass_until(position);
    Cut evicted = both(choice.held, lightest_of(vertices.subspan(position, 1), pricing));
    for (; is_own(next) && meetings_[next].position == position; ++next) {
      const Choice& guest = trails_[meetings_[next].guest].choice;
      evicted = both(evicted, guest.held);
      choice.held = choice.held.price + guest.clear.price <= choice.clear.price + guest.held.price
                        ? both(choice.held, guest.clear)
                        : both(choice.clear, guest.held);
      choice.clear = both(choice.clear, guest.clear);
    }
    choice = {cheaper(choice.clear, evicted), cheaper(choice.held, evicted)};
    passed = position + 1;
  }
  if (trail.host != none) pass_until(vertices.size());
  trail.choice = choice;
}

/// Looks from a random place for a vertex within the allowance, so a long stretch is seldom read whole.
KeptForest::Cut KeptForest::lightest_of(std::span<const Vertex> stretch, const Pricing& pricing) {
  std::size_t i = random_.below(stretch.size());
  Vertex lightest = stretch[i];
  std::size_t looked = 1;
  for (; looked < stretch.size() && costs_[lightest] > pricing.allowance; ++looked) {
    if (++i == stretch.size()) i = 0;
    if (costs_[stretch[i]] < costs_[lightest]) lightest = stretch[i];
  }
  // It stands for all that would do, and so has about the best luck of that many draws.
  const double draws = static_cast<double>(stretch.size()) / static_cast<double>(looked);
  cells_.push_back({lightest, none});
  return {pricing.price(costs_[lightest], random_.unit() / draws),
          static_cast<std::uint32_t>(cells_.size() - 1)};
}

KeptForest::Cut KeptForest::both(Cut a, Cut b) {
  if (a.cell == none || b.cell == none) return {a.price + b.price, std::min(a.cell, b.cell)};
  cells_.push_back({a.cell, b.cell});
  return {a.price + b.price, static_cast<std::uint32_t>(cells_.size() - 1)};
}

void KeptForest::evict(Cut cut) {
  for (pending_.assign(cut.cell == none ? 0 : 1, cut.cell); !pending_.empty();) {
    const Cell cell = cells_[pending_.back()];
    pending_.pop_back();
    cell.second == none ? eviction_.push_back(cell.first)
                        : void(pending_.insert(pending_.end(), {cell.first, cell.second}));
  }
}

}  // namespace ptolemaic
