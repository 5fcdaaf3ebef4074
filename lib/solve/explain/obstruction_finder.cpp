#include "solve/explain/obstruction_finder.hpp"

#include <map>

#include "core/support/disjoint_sets.hpp"

namespace ptolemaic {
namespace {

using Kind = DeletionReason::Kind;

Graph edges_among(const Graph& graph, const Flags& kept) {
  std::vector<Edge> edges;
  graph.for_each_edge([&](Vertex u, Vertex v) {
    if (kept[u] && kept[v]) edges.emplace_back(u, v);
  });
  return {std::vector<double>(graph.size()), edges};
}

/// For each vertex, one of its component that is the same for all.
Vertices component_names(const Graph& graph) {
  DisjointSets sets(graph.size());
  graph.for_each_edge([&](Vertex u, Vertex v) { sets.join(u, v); });
  Vertices names(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) names[v] = sets.find(v);
  return names;
}

/// A neighbour of `a`, other than `b`, that is no neighbour of `b`; or `none`.
Vertex private_neighbour(const Graph& graph, Vertex a, Vertex b) {
  const auto found =
      std::ranges::find_if(graph.neighbours(a), [&](Vertex u) { return u != b && !graph.adjacent(u, b); });
  return found != graph.neighbours(a).end() ? *found : none;
}

/// An induced path of four in a graph without a C4, if there is one. Without any, each vertex has all its
/// neighbours in common with the neighbour that is next above it in degree.
Vertices path_of_four(const Graph& graph) {
  const auto rank = [&](Vertex v) { return std::pair(graph.degree(v), v); };
  for (Vertex v = 0; v < graph.size(); ++v) {
    Vertex above = none;
    for (const Vertex u : graph.neighbours(v)) {
      if (rank(u) > rank(v) && (above == none || rank(u) < rank(above))) above = u;
    }
    if (above == none) continue;
    if (const Vertex end = private_neighbour(graph, v, above); end != none)
      return {end, v, above, private_neighbour(graph, above, v)};
  }
  return {};
}

}  // namespace

ObstructionFinder::ObstructionFinder(const Graph& graph, Flags kept, std::size_t longest)
    : graph_(graph),
      is_kept_(std::move(kept)),
      longest_(longest),
      kept_(edges_among(graph, is_kept_)),
      cutter_(kept_),
      parent_(graph.size(), none),
      root_(graph.size(), none),
      is_neighbour_(graph.size()),
      reached_(graph.size()),
      group_(graph.size()),
      came_from_(graph.size()) {
  plant_trees();
}

void ObstructionFinder::plant_trees() {
  Vertices queue;
  for (Vertex root = 0; root < kept_.size(); ++root) {
    if (root_[root] != none) continue;
    root_[root] = root;
    queue.assign(1, root);
    for (std::size_t next = 0; next < queue.size(); ++next) {
      for (const Vertex u : kept_.neighbours(queue[next])) {
        if (root_[u] != none) continue;
        root_[u] = root;
        parent_[u] = queue[next];
        queue.push_back(u);
      }
    }
  }
}

DeletionReason ObstructionFinder::find(Vertex v) {
  neighbours_.clear();
  for (const Vertex u : graph_.neighbours(v)) {
    if (u == v) return {.vertex = v, .kind = Kind::cycle, .obstruction = {v}};
    if (is_kept_[u]) neighbours_.push_back(u);
  }
  if (const auto twice = std::ranges::adjacent_find(neighbours_); twice != neighbours_.end())
    return {.vertex = v, .kind = Kind::cycle, .obstruction = {v, *twice}};
  is_neighbour_.assign(neighbours_);

  const bool keeps_cliques = graph_.traits().keeps_cliques;
  const Subgraph around = keeps_cliques ? cutter_.induced(neighbours_) : Subgraph();
  const Vertices groups = keeps_cliques ? component_names(around.graph) : first_vertices(neighbours_.size());
  DeletionReason reason{.vertex = v};
  if (choose_climbers(groups)) {
    reason.kind = keeps_cliques ? Kind::hole : Kind::cycle;
    reason.obstruction = climb();
    if (!reason.obstruction.empty()) reason.obstruction.insert(reason.obstruction.begin(), v);
  }
  constexpr std::size_t gem_size = 5;
  if (around.graph.edge_count() == 0 ||
      (!reason.obstruction.empty() && reason.obstruction.size() <= gem_size))
    return reason;
  Vertices near = obstruction_near(v, around, groups);
  if (near.empty()) return reason;
  const Kind kind = near.size() == gem_size ? Kind::gem : Kind::hole;
  return {.vertex = v, .kind = kind, .obstruction = std::move(near)};
}

bool ObstructionFinder::choose_climbers(std::span<const Vertex> groups) {
  // For each root, the one group in its tree, or `none` if there are several.
  reached_.clear();
  for (std::size_t i = 0; i < neighbours_.size(); ++i) {
    const Vertex root = root_[neighbours_[i]];
    group_[root] = !reached_.has(root) || group_[root] == groups[i] ? groups[i] : none;
    reached_.add(root);
  }
  climbers_.clear();
  std::ranges::copy_if(neighbours_, std::back_inserter(climbers_),
                       [&](Vertex u) { return group_[root_[u]] == none; });
  reached_.assign(neighbours_);
  for (std::size_t i = 0; i < neighbours_.size(); ++i) {
    group_[neighbours_[i]] = groups[i];
    came_from_[neighbours_[i]] = none;
  }
  return !climbers_.empty();
}

Vertices ObstructionFinder::climb() {
  const auto append_trail = [&](Vertex top, Vertices& path) {
    for (Vertex at = top; at != none; at = came_from_[at]) path.push_back(at);
  };
  for (std::size_t height = 0; height < longest_ && !climbers_.empty(); ++height) {
    Vertices shortest;
    std::size_t moving = 0;
    for (const Vertex at : climbers_) {
      const Vertex up = parent_[at];
      if (up != none && !reached_.has(up)) {
        reached_.add(up);
        group_[up] = group_[at];
        came_from_[up] = at;
        climbers_[moving++] = up;
      } else if (up != none && group_[up] != group_[at]) {
        Vertices path;
        append_trail(at, path);
        std::ranges::reverse(path);
        append_trail(up, path);
        if (shortest.empty() || path.size() < shortest.size()) shortest = std::move(path);
      }
    }
    if (!shortest.empty()) return without_chords(shortest);
    climbers_.resize(moving);
  }
  return {};
}

/// From each vertex it goes on to the last of its neighbours on the path.
Vertices ObstructionFinder::without_chords(const Vertices& path) {
  const Graph along = cutter_.induced(path).graph;
  Vertices direct{path.front()};
  for (Vertex at = 0; at + 1 < path.size(); direct.push_back(path[at])) at = along.neighbours(at).back();
  return direct;
}

Vertices ObstructionFinder::obstruction_near(Vertex v, const Subgraph& around,
                                             std::span<const Vertex> groups) {
  if (Vertices gem = picked(neighbours_, path_of_four(around.graph)); !gem.empty()) {
    gem.push_back(v);
    return gem;
  }
  std::map<Vertex, Vertices> members;  // Of each group, by their numbers in `around`.
  for (Vertex i = 0; i < groups.size(); ++i) {
    if (around.graph.degree(i) > 0) members[groups[i]].push_back(i);
  }
  for (const auto& [name, group] : members) {
    // An outer vertex that touches two members is found without reading the longest list, which may be a
    // hub's.
    const Vertex hub = std::ranges::max(group, {}, [&](Vertex i) { return kept_.degree(neighbours_[i]); });
    std::map<Vertex, Vertices> touched;  // By each outer vertex.
    for (const Vertex i : group) {
      if (i == hub) continue;
      for (const Vertex outer : kept_.neighbours(neighbours_[i])) {
        if (!is_neighbour_.has(outer)) touched[outer].push_back(i);
      }
    }
    for (auto& [outer, own] : touched) {
      if (kept_.adjacent(outer, neighbours_[hub])) own.push_back(hub);
      if (Vertices found = own.size() > 1 ? obstruction_with(v, outer, around, own) : Vertices();
          !found.empty())
        return found;
    }
  }
  return {};
}

/// There is none just when the members that `outer` has `touched` are twins, both to v's other neighbours and
/// to its own.
Vertices ObstructionFinder::obstruction_with(Vertex v, Vertex outer, const Subgraph& around,
                                             const Vertices& touched) {
  for (const Vertex other : std::span(touched).subspan(1)) {
    if (!around.graph.adjacent(touched[0], other))
      return {v, neighbours_[touched[0]], outer, neighbours_[other]};
    // With no path of four, adjacent members of equal degree are twins.
    if (around.graph.degree(touched[0]) == around.graph.degree(other)) continue;
    const auto [lesser, apex] = std::minmax({touched[0], other}, [&](Vertex a, Vertex b) {
      return around.graph.degree(a) < around.graph.degree(b);
    });
    const Vertex end = neighbours_[private_neighbour(around.graph, apex, lesser)];
    if (kept_.adjacent(end, outer)) return {v, end, outer, neighbours_[lesser]};
    return {end, v, neighbours_[lesser], outer, neighbours_[apex]};
  }
  for (const Vertex end : kept_.neighbours(outer)) {
    if (is_neighbour_.has(end)) continue;
    const auto sees = [&](Vertex i) { return kept_.adjacent(end, neighbours_[i]); };
    const auto apex = std::ranges::find_if(touched, sees);
    const auto unseen = std::ranges::find_if_not(touched, sees);
    if (apex != touched.end() && unseen != touched.end())
      return {v, neighbours_[*unseen], outer, end, neighbours_[*apex]};
  }
  return {};
}

}  // namespace ptolemaic
