#include <gmock/gmock.h>

#include "core/graph/connectivity.hpp"
#include "core/graph/regions.hpp"
#include "core/graph/triangles.hpp"
#include "core/support/disjoint_sets.hpp"
#include "support/oracles.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;

TEST(Regions, SplitAGridAndLeaveAnExpanderWhole) {
  const Jagged<Vertex> regions = thinly_cut_parts(grid(200), 3);
  EXPECT_EQ(regions.size(), 3);
  EXPECT_EQ(listed(flagged(40'000, regions.items())).size(), regions.items().size());
  EXPECT_EQ(regions.items().size(), 40'000);
  Random random(1);
  EXPECT_EQ(thinly_cut_parts(sparse_graph(500, 2500, random), 5).size(), 1);
}

/// By the definition: no vertex separates what is left of the two edges.
bool lie_in_one_block(const Graph& graph, Edge one, Edge other) {
  for (Vertex gone = 0; gone <= graph.size(); ++gone) {
    DisjointSets sets(graph.size());
    graph.for_each_edge([&](Vertex u, Vertex v) {
      if (u != gone && v != gone) sets.join(u, v);
    });
    const auto end_of = [&](Edge edge) { return sets.find(edge.first == gone ? edge.second : edge.first); };
    if (end_of(one) != end_of(other)) return false;
  }
  return true;
}

TEST(Blocks, AreThoseOfTheDefinition) {
  for (int seed = 0; seed < 150; seed += stride) {
    Random random(seed);
    const Graph graph = sparse_graph(16, 14 + random.below(10), random);
    const Blocks blocks(graph);
    const Jagged<Vertex> members = blocks.members();
    graph.for_each_edge([&](Vertex a, Vertex b) {
      EXPECT_THAT(Vertices(members[blocks.of_edge(a, b)].begin(), members[blocks.of_edge(a, b)].end()),
                  testing::IsSupersetOf({a, b}));
      graph.for_each_edge([&](Vertex c, Vertex d) {
        ASSERT_EQ(blocks.of_edge(a, b) == blocks.of_edge(d, c), lie_in_one_block(graph, {a, b}, {c, d}))
            << seed;
      });
    });
  }
}

TEST(Triangles, TheirEdgesAreThoseWithACommonNeighbour) {
  const auto check = [](const Graph& graph) {
    const Graph triangles = triangle_edges(graph);
    graph.for_each_edge([&](Vertex u, Vertex v) {
      ASSERT_EQ(triangles.adjacent(u, v),
                std::ranges::any_of(graph.neighbours(u), [&](Vertex w) { return graph.adjacent(v, w); }));
    });
  };
  for_each_graph(300, 16, check);
  std::vector<Edge> hubs{{0, 1}, {1, 2}};  // Their degrees do not fit in a byte.
  for (Vertex v = 3; v < 900; ++v) hubs.insert(hubs.end(), {{v % 3, v}, {v % 2, v}});
  check(unweighted(900, hubs));
}

TEST(Triangles, NoEdgeOfOneIsLeftOutBesideADensePart) {
  std::vector<Edge> edges{{0, 1}, {300, 0}, {300, 301}, {301, 302}};
  for (Vertex u = 0; u < 150; ++u) {
    for (Vertex v = 150; v < 300; ++v) edges.emplace_back(u, v);
  }
  const Graph triangles = triangle_edges(unweighted(303, edges));
  EXPECT_TRUE(triangles.adjacent(0, 1) && triangles.adjacent(0, 200) && triangles.adjacent(1, 200));
  EXPECT_FALSE(triangles.adjacent(301, 302));
}

}  // namespace
}  // namespace ptolemaic
