#include "core/obstructions/small_obstructions.hpp"

#include <array>

#include "core/graph/neighbourhoods.hpp"
#include "core/obstructions/short_cycles.hpp"
#include "core/support/marks.hpp"

namespace ptolemaic {
namespace {

class Sweep {
 public:
  Sweep(const Graph& graph, const Flags& gone, const OnObstruction& report)
      : graph_(graph),
        gone_(gone),
        report_(report),
        order_(by_falling_degree(graph)),
        dominator_(graph.size(), none),
        near_parent_(graph.size()),
        near_child_(graph.size()) {}

  void run() {
    clear_neighbourhoods();
    // A dominator can stand in for its vertex in any C4, as long as it stays.
    const Vertices skipped = clear_squares(/*skip_dominated=*/true);
    if (std::ranges::any_of(skipped, [&](Vertex v) { return !gone_[v] && gone_[dominator_[v]]; }))
      clear_squares(/*skip_dominated=*/false);
  }

 private:
  void report(std::span<const Vertex> obstruction) {
    ++reports_;
    stopped_ = !report_(obstruction);
  }

  /// Leaves no gem, and no C4 inside a neighbourhood.
  void clear_neighbourhoods() {
    Neighbourhoods neighbourhoods(graph_);
    Flags cleared(graph_.size());
    for (const Vertex apex : order_) {
      if (!neighbourhoods.in_triangle(apex) || cleared[apex]) continue;
      clear_samples(apex, neighbourhoods);
      while (!stopped_ && !gone_[apex] && !cleared[apex]) {
        Neighbourhood& local = neighbourhoods.of(apex, gone_);
        const std::size_t reports_before = reports_;
        if (!local.around.items().empty()) nest_all(apex, local);
        if (reports_ != reports_before) continue;
        cleared[apex] = 1;
        for (std::uint32_t i = 0; i < local.vertices.size(); ++i) {
          const Vertex u = local.vertices[i];
          if (cleared[u] || local.around[i].size() + 1 != graph_.degree(u)) continue;
          cleared[u] = 1;
          dominator_[u] = apex;
        }
      }
    }
  }

  /// In a dense graph a few neighbours hold an obstruction, after which the apex is mostly gone. Cutting out
  /// each whole neighbourhood to find one would take cubic time.
  void clear_samples(Vertex apex, Neighbourhoods& neighbourhoods) {
    constexpr std::size_t sample_size = 24;
    constexpr std::size_t most_samples = 8;
    constexpr std::size_t least_degree = 256;
    for (std::size_t i = 0;
         i < most_samples && graph_.degree(apex) >= least_degree && !stopped_ && !gone_[apex]; ++i) {
      const std::size_t reports_before = reports_;
      nest_all(apex, neighbourhoods.sample_of(apex, gone_, sample_size));
      if (reports_ == reports_before) return;
    }
  }

  /// Checks each vertex against its parent, the last neighbour before it. Nesting is transitive, so a pass
  /// with no report proves that all adjacent pairs are nested.
  void nest_all(Vertex apex, Neighbourhood& local) {
    live_degree_.resize(local.vertices.size());
    for (std::uint32_t i = 0; i < local.vertices.size(); ++i) live_degree_[i] = local.around[i].size();
    children_.clear();
    for (std::uint32_t i = 0; i < local.vertices.size(); ++i) children_.emplace_back(parent_of(local, i), i);
    std::ranges::sort(children_);
    std::uint32_t marked = none;
    for (const auto& [first_parent, child] : children_) {
      while (!stopped_ && !gone_[apex] && !gone_[local.vertices[child]]) {
        const std::uint32_t parent = parent_of(local, child);
        if (parent == none) break;
        if (std::exchange(marked, parent) != parent) mark_closed(local, parent, near_parent_);
        nest(apex, local, parent, child);
        if (!gone_[local.vertices[parent]]) break;
      }
    }
  }

  /// The neighbour of `owner` at or after `cursor` that is not in `marks`. Drops gone ones for good.
  std::uint32_t next_outside(Neighbourhood& local, std::uint32_t owner, std::size_t& cursor,
                             const Marks& marks) {
    const auto list = local.around[owner];
    while (cursor < live_degree_[owner]) {
      if (gone_[local.vertices[list[cursor]]]) {
        list[cursor] = list[--live_degree_[owner]];
      } else if (marks.has(list[cursor])) {
        ++cursor;
      } else {
        return list[cursor];
      }
    }
    return none;
  }

  void nest(Vertex apex, Neighbourhood& local, std::uint32_t parent, std::uint32_t child) {
    std::size_t child_cursor = 0;
    std::size_t parent_cursor = 0;
    const Vertex b = local.vertices[parent];
    const Vertex c = local.vertices[child];
    for (bool first = true; !stopped_ && !gone_[apex] && !gone_[b] && !gone_[c]; first = false) {
      const std::uint32_t of_child = next_outside(local, child, child_cursor, near_parent_);
      if (of_child == none) return;
      if (first) mark_closed(local, child, near_child_);
      const std::uint32_t of_parent = next_outside(local, parent, parent_cursor, near_child_);
      if (of_parent == none) return;  // The order is out of date, and another pass follows.
      const std::array gem{local.vertices[of_parent], b, c, local.vertices[of_child], apex};
      report(std::span(gem).first(graph_.adjacent(gem[0], gem[3]) ? 4 : 5));
    }
  }

  std::uint32_t parent_of(const Neighbourhood& local, std::uint32_t child) {
    std::uint32_t parent = none;
    for (const std::uint32_t i : local.around[child].first(live_degree_[child])) {
      if (i < child && (parent == none || i > parent) && !gone_[local.vertices[i]]) parent = i;
    }
    return parent;
  }

  void mark_closed(const Neighbourhood& local, std::uint32_t owner, Marks& marks) const {
    marks.assign(local.around[owner].first(live_degree_[owner]));
    marks.add(owner);
  }

  /// Finds each C4 from its vertex of highest degree, as Chiba and Nishizeki do. Returns those skipped.
  Vertices clear_squares(bool skip_dominated) {
    Vertices skipped;
    Flags done(graph_.size());
    for (Vertex v = 0; skip_dominated && v < graph_.size(); ++v) {
      if (dominator_[v] == none || gone_[dominator_[v]]) continue;
      skipped.push_back(v);
      done[v] = 1;
    }
    last_wedge_.assign(graph_.size(), none);
    for (std::size_t i = 0; i < order_.size(); ++i) {
      if (stopped_) return {};
      graph_.prefetch_around(order_, i);
      const Vertex v = order_[i];
      if (!std::exchange(done[v], 1) && !gone_[v] && reaches_one_twice(v, done)) clear_squares_at(v, done);
    }
    return skipped;
  }

  /// Whether two paths of two edges lead from `v` to the same vertex. Most vertices of a sparse graph fail
  /// this, and it reads far less memory than finding the C4s does.
  bool reaches_one_twice(Vertex v, const Flags& done) {
    near_child_.clear();
    for (const Vertex middle : graph_.neighbours(v)) {
      if (done[middle] || gone_[middle]) continue;
      near_child_.remove(v);
      for (const Vertex far : graph_.neighbours(middle)) {
        if (near_child_.has(far) && !done[far] && !gone_[far]) return true;
        near_child_.add(far);
      }
    }
    return false;
  }

  void clear_squares_at(Vertex v, const Flags& done) {
    near_parent_.assign(graph_.neighbours(v));
    for (const Vertex middle : graph_.neighbours(v)) {
      if (done[middle]) continue;
      for (const Vertex far : graph_.neighbours(middle)) {
        if (stopped_ || gone_[v] || gone_[middle]) break;
        if (!done[far] && !gone_[far] && !near_parent_.has(far)) add_wedge(v, middle, far);
      }
    }
    for (const Wedge& wedge : wedges_) last_wedge_[wedge.far] = none;
    wedges_.clear();
  }

  /// With the neighbourhoods clear, adjacency among the common neighbours of `v` and `far` is transitive,
  /// so one of them speaks for all.
  void add_wedge(Vertex v, Vertex middle, Vertex far) {
    std::uint32_t& last = last_wedge_[far];
    while (last != none) {
      const Vertex other = wedges_[last].middle;
      if (gone_[other]) {
        last = wedges_[last].previous;
        continue;
      }
      if (graph_.adjacent(other, middle)) break;
      report(std::array{v, middle, far, other});
      if (stopped_ || gone_[v] || gone_[middle] || gone_[far]) return;
    }
    wedges_.push_back({middle, far, last});
    last = static_cast<std::uint32_t>(wedges_.size() - 1);
  }

  struct Wedge {
    Vertex middle;
    Vertex far;
    std::uint32_t previous;
  };

  const Graph& graph_;
  const Flags& gone_;
  const OnObstruction& report_;
  Vertices order_;
  Vertices dominator_;  ///< A vertex whose closed neighbourhood includes this one's.
  Marks near_parent_;
  Marks near_child_;
  std::vector<std::size_t> live_degree_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> children_;
  std::vector<Wedge> wedges_;
  std::vector<std::uint32_t> last_wedge_;
  std::size_t reports_ = 0;
  bool stopped_ = false;
};

}  // namespace

void sweep_small_obstructions(const Graph& graph, const Flags& gone, const OnObstruction& report) {
  const auto stays = [&](Vertex v) { return !gone[v]; };
  if (!graph.traits().keeps_cliques && !for_each_short_cycle(graph, stays, report)) return;
  if (is_simple(graph) && std::ranges::count(gone, 1) == 0) return Sweep(graph, gone, report).run();
  // Those that are gone already are mostly hubs, whose edges would take most of the time.
  std::vector<Edge> edges = edges_of(graph);
  std::erase_if(edges, [&](Edge edge) { return gone[edge.first] || gone[edge.second]; });
  Sweep(Graph(graph.weights(), edges), gone, report).run();
}

Vertices find_small_obstruction(const Graph& graph, const Flags& gone) {
  Vertices found;
  sweep_small_obstructions(graph, gone, [&](std::span<const Vertex> obstruction) {
    found.assign(obstruction.begin(), obstruction.end());
    return false;
  });
  return found;
}

}  // namespace ptolemaic
