#include "core/graph/subgraph.hpp"
#include "paper/icd/lift.hpp"
#include "solve/clique_forest/greedy.hpp"
#include "solve/local_ratio/forbid_local_ratio.hpp"
#include "support/proofs.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;

void for_each_free_graph(int count,
                         const std::function<void(const Graph&, const InterCliqueDigraph&)>& check) {
  for_each_graph(count, 13, [&](const Graph& whole) {
    const Graph graph = without(whole, forbid_by_local_ratio(whole).deleted).graph;
    check(graph, build_icd(graph, Flags(graph.size())));
  });
}

TEST(Icd, EqualsTheHasseDiagramOfTheDefinition) {
  for_each_free_graph(1500, [](const Graph& graph, const InterCliqueDigraph& icd) {
    std::vector<Mask> cliques;
    for (Node node{}; node < icd.digraph.size(); ++node) {
      Flags below(icd.digraph.size());
      icd.digraph.delete_descendants(node, below);
      cliques.push_back(mask_of(lift_solution(icd, below, Flags(graph.size()))));
      EXPECT_NEAR(icd.digraph.weights()[node], weight_of(graph, flagged(graph.size(), icd.members[node])),
                  1e-12 * icd.digraph.weights()[node]);
    }
    std::vector<std::pair<Mask, Mask>> arcs;
    for (const auto& [tail, head] : icd.digraph.arcs()) arcs.emplace_back(cliques[tail], cliques[head]);
    std::ranges::sort(cliques);
    std::ranges::sort(arcs);
    EXPECT_EQ(cliques, clique_intersections(graph));
    EXPECT_EQ(arcs, hasse_diagram(cliques));
    EXPECT_EQ(icd.members.items().size(), graph.size());
    EXPECT_NO_THROW(icd.digraph.require_in_trees());
  });
}

TEST(Icd, LiftedOptimumEqualsGraphOptimum) {
  for_each_free_graph(400, [](const Graph& graph, const InterCliqueDigraph& icd) {
    const double best = optimum(graph);
    EXPECT_NEAR(fvsp_optimum(icd.digraph), best, 1e-12 * best);
  });
}

TEST(Icd, TheClosureOfAMinimalAnswerIsAFeedbackSetThatLiftsBackToIt) {
  for_each_free_graph(2000, [](const Graph& graph, const InterCliqueDigraph& icd) {
    const Flags minimal = greedy_answer(graph);
    const Flags closure = closure_of(icd, minimal);
    EXPECT_TRUE(is_feedback_set(icd.digraph, closure));
    EXPECT_EQ(lift_solution(icd, closure, Flags(graph.size())), minimal);
  });
}

TEST(Icd, AWeightlessVertexIsNotAnEmptyNode) {
  Graph graph = cycle(5);
  graph.set_weights({1, 0, 0, 1, 1});
  const InterCliqueDigraph icd = build_icd(graph, Flags(5));
  EXPECT_EQ(listed(closure_of(icd, {0, 1, 0, 0, 0})), Vertices{1});
}

TEST(Lift, RefusesASetThatIsNotClosedOrLeavesACycle) {
  const PrecedenceDigraph digraph = build_icd(cycle(5), Flags(5)).digraph;
  const auto refusal = [&](const Vertices& nodes) { return feedback_set_fault(digraph, flagged(10, nodes)); };
  EXPECT_NE(refusal({5}).find("closed under descendants"), std::string::npos);
  EXPECT_NE(refusal({}).find("the cycle on nodes"), std::string::npos);
  EXPECT_EQ(refusal({2}), "");
}

}  // namespace
}  // namespace ptolemaic
