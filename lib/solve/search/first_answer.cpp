#include "solve/search/first_answer.hpp"

#include "core/graph/subgraph.hpp"
#include "core/support/parallel.hpp"
#include "solve/classes/class_rules.hpp"

namespace ptolemaic {
namespace {

/// Beyond this mean degree nearly every vertex must go, the beliefs say little, and covering would take cubic
/// time.
constexpr std::size_t most_mean_degree = 200;
/// A clique stops growing once this many neighbours in a row could not join, which bounds the work in a dense
/// part.
constexpr std::size_t most_misses = 64;

/// Cliques that hold each edge once, each grown greedily from its first vertex. They forbid even two
/// triangles on one edge, which is too strict, but right where most such pairs lie in gems: in social
/// networks and meshes.
Jagged<Vertex> disjoint_cliques(const Graph& graph) {
  const auto later = Jagged<Vertex>::grouped(graph.size(), [&](auto put) { graph.for_each_edge(put); });
  const Vertices& heads = later.items();
  Flags used(heads.size());
  const auto free_arc = [&](Vertex from, Vertex to) {
    const auto list = later[from];
    const auto at = std::ranges::lower_bound(list, to);
    const std::size_t arc = later.start(from) + static_cast<std::size_t>(at - list.begin());
    return at != list.end() && *at == to && !used[arc] ? arc : SIZE_MAX;
  };
  std::vector<std::uint32_t> arc_to(graph.size());  // From the last vertex that had one.
  Jagged<Vertex> cliques;
  Vertices clique;
  for (Vertex v = 0; v < graph.size(); ++v) {
    const auto end = static_cast<std::uint32_t>(later.start(v + 1));
    for (auto arc = static_cast<std::uint32_t>(later.start(v)); arc < end; ++arc) arc_to[heads[arc]] = arc;
    for (std::size_t arc = later.start(v); arc < end; ++arc) {
      later.prefetch_ahead(heads, arc);
      if (used[arc]) continue;
      clique.assign(1, heads[arc]);
      // The further members are among the second one's later neighbours, which come in the same order.
      std::size_t joined = arc;
      for (std::size_t far = later.start(heads[arc]); far < later.start(heads[arc] + 1); ++far) {
        const Vertex w = heads[far];
        const std::size_t next = arc_to[w];
        if (next <= arc) continue;
        if (next > joined + most_misses) break;
        const auto others = std::span(clique).subspan(1);
        if (used[next] || used[far] ||
            std::ranges::any_of(others, [&](Vertex u) { return free_arc(u, w) == SIZE_MAX; }))
          continue;
        for (const Vertex u : others) used[free_arc(u, w)] = 1;
        used[joined = next] = used[far] = 1;
        clique.push_back(w);
      }
      clique.push_back(v);
      cliques.add_row(clique);
    }
  }
  return cliques;
}

/// `graph` with its `triangles` replaced by the stars of `cliques`, whose vertices are named through
/// `original`.
Graph with_stars(const Graph& graph, const Graph& triangles, const Jagged<Vertex>& cliques,
                 const Vertices& original) {
  std::vector<double> weights = graph.weights();
  std::vector<Edge> edges;
  edges.reserve(graph.edge_count() - triangles.edge_count() + cliques.items().size());
  Vertex centre = 0;
  const auto stars = Jagged<Vertex>::grouped(graph.size(), [&](auto put) {
    centre = graph.size();
    for (std::size_t i = 0; i < cliques.size(); ++i) {
      if (cliques[i].size() == 2) {
        const auto [low, high] = std::minmax(original[cliques[i][0]], original[cliques[i][1]]);
        put(low, high);
        continue;
      }
      for (const Vertex v : cliques[i]) put(original[v], centre);
      ++centre;
    }
  });
  weights.resize(centre, infinity);
  for (Vertex v = 0; v < graph.size(); ++v) {
    // In sorted order, which spares the graph a sort.
    const std::size_t first = edges.size();
    auto covered = triangles.neighbours(v).begin();
    for (const Vertex u : graph.neighbours(v)) {
      if (covered != triangles.neighbours(v).end() && *covered == u) {
        ++covered;
      } else if (u > v) {
        edges.emplace_back(v, u);
      }
    }
    for (const Vertex u : stars[v]) edges.emplace_back(v, u);
    if (!stars[v].empty()) std::sort(edges.begin() + static_cast<std::ptrdiff_t>(first), edges.end());
  }
  return {std::move(weights), edges, graph.graph_class()};
}

/// Those that are not `chosen` come first, and then the others, from the last that was chosen.
Flags keep_all_but(const Graph& graph, const Greedy& greedy, const Vertices& chosen) {
  Vertices order = listed(flagged(graph.size(), chosen), false);
  sort_for_keeping(graph, order);
  order.insert(order.end(), chosen.rbegin(), chosen.rend());
  return greedy.keep_in_order(order);
}

/// A way that does not apply gives an empty answer.
Flags lightest_of(const Graph& graph, const std::vector<std::function<Flags()>>& ways, unsigned threads) {
  std::vector<Flags> answers(ways.size());
  parallel_for(ways.size(), threads, [&](std::size_t i, unsigned /*worker*/) { answers[i] = ways[i](); });
  return std::move(*std::ranges::min_element(answers, {}, [&](const Flags& answer) {
    return answer.empty() ? infinity : weight_of(graph, answer);
  }));
}

}  // namespace

Flags first_answer(const Graph& graph, const Greedy& greedy, double sweeps, const Budget& budget,
                   unsigned threads) {
  // The plain order wins on lattices and strips, where a pattern must be kept up over a long way.
  const auto plainly = [&] { return greedy.make_minimal(Flags(graph.size(), 1)); };
  const auto with_guarantee = [&] {
    const Vertices chosen = rules_for(graph).approximation(graph);
    return chosen.empty() ? Flags() : keep_all_but(graph, greedy, chosen);
  };
  if (2 * graph.edge_count() > most_mean_degree * graph.size())
    return lightest_of(graph, {plainly, with_guarantee}, threads);
  const Graph& triangles = greedy.triangles();
  Vertices order = first_vertices(graph.size());
  std::erase_if(order, [&](Vertex v) { return triangles.degree(v) == 0; });
  sort_for_keeping(graph, order);
  const Graph sorted = induced(triangles, order).graph;
  const auto by_beliefs = [&] {
    const Graph likeness = with_stars(graph, triangles, disjoint_cliques(sorted), order);
    return keep_all_but(graph, greedy, decimate(likeness, sweeps, budget));
  };
  return lightest_of(graph, {by_beliefs, plainly, with_guarantee}, threads);
}

}  // namespace ptolemaic
