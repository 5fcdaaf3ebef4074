#include "verify/recognition.hpp"

#include "core/graph/connectivity.hpp"
#include "support/oracles.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;

TEST(Oracles, ThereAre1253GraphsOnUpToSevenVertices) { EXPECT_EQ(all_small_graphs().size(), 1253); }

TEST(Recognition, AgreesWithPtolemysInequalityAndWitnessesAreReal) {
  for_each_graph(2000, 12, [](const Graph& graph) {
    const auto witness = find_witness(graph);
    EXPECT_EQ(!witness, meets_ptolemys_inequality(graph, Flags(graph.size(), 1)));
    EXPECT_EQ(!witness, obstructions(graph).empty());
    if (!witness) return;
    EXPECT_TRUE(witness->kind == Witness::Kind::hole ? is_hole(graph, witness->vertices)
                                                     : is_gem(graph, witness->vertices));
  });
}

TEST(Recognition, AgreesWithTheHasseDiagramBeingAForest) {
  for_each_graph(500, 10, [](const Graph& graph) {
    const std::vector<Mask> cliques = clique_intersections(graph);
    const auto index = [&](Mask clique) {
      return static_cast<Vertex>(std::ranges::find(cliques, clique) - cliques.begin());
    };
    std::vector<Edge> arcs;
    for (const auto& [larger, smaller] : hasse_diagram(cliques))
      arcs.emplace_back(index(larger), index(smaller));
    const bool forest = arcs.size() + components(unweighted(cliques.size(), arcs)).size() == cliques.size();
    EXPECT_EQ(!find_witness(graph), forest);
  });
}

TEST(Recognition, FindsTheGemInLargerChordalGraphs) {
  int gems = 0;
  for (int seed = 0; seed < 300; ++seed) {
    Random random(seed);
    std::vector<Vertices> cliques{{0}};
    std::vector<Edge> edges;
    for (Vertex v = 1; v < 60; ++v) {
      Vertices clique = cliques[random.below(cliques.size())];
      std::erase_if(clique, [&](Vertex /*u*/) { return random.below(4) == 0; });
      for (const Vertex u : clique) edges.emplace_back(u, v);
      clique.push_back(v);
      cliques.push_back(clique);
    }
    const Graph graph = unweighted(60, edges);
    const auto witness = find_witness(graph);
    gems += witness ? 1 : 0;
    ASSERT_TRUE(!witness || is_gem(graph, witness->vertices)) << seed;
  }
  EXPECT_GT(gems, 100);
}

TEST(Recognition, ALongHoleNeedsNoRecursion) {
  EXPECT_EQ(find_witness(cycle(300'000)).value().vertices.size(), 300'000);
}

}  // namespace
}  // namespace ptolemaic
